import { type ExportRequest, type ListShape, byLine, exportList, listShapes, shapeOf } from '@tallyhouse/sheets';
import type { ListView } from '../kit';
import { api, download } from './api';

/** Every row that the list's search and filters keep, or every line of those. */
export async function exportView(
  view: ListView,
  lines: boolean,
  request: ExportRequest,
  signal: AbortSignal,
): Promise<void> {
  const whole = shapeOf(await listShapes(api), view.collection);
  const parts: Blob[] = [];
  for await (const chunk of exportList(api, lines ? byLine(whole) : asShown(whole, view), {
    ...request,
    args: view.args,
  })) {
    if (signal.aborted) return;
    // A browser can move blobs to disk, so a long list does not fill the page's memory.
    parts.push(new Blob([new Uint8Array(chunk)]));
  }
  download(`${view.label.toLowerCase().replace(/\W+/g, '-')}${lines ? '-lines' : ''}.${request.format}`, parts);
}

/** The columns on the screen come first, and then all others. */
function asShown(shape: ListShape, view: ListView): ListShape {
  const shown = view.columns.flatMap(({ field, args }) => {
    const column = shape.columnAt(field);
    return column && args ? { ...column, selection: `${field}(${args})` } : (column ?? []);
  });
  // Figures for one date or place would mislead beside others for today and everywhere.
  const all = view.columns.some(({ args }) => args) ? shown : [...shown, ...shape.columns];
  return {
    ...shape,
    columns: all.filter(({ selection }, i) => all.findIndex((first) => first.selection === selection) === i),
  };
}
