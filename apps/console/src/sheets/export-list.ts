import { distinct } from '@tallyhouse/domain';
import { type ExportRequest, exportList, listShapes, shapeOf } from '@tallyhouse/sheets';
import type { ListView } from '../kit';
import { api, download } from './api';

/** Every row that the list's search and filters keep. The columns on the screen come first, and then all others. */
export async function exportView(view: ListView, request: ExportRequest, signal: AbortSignal): Promise<void> {
  const shape = shapeOf(await listShapes(api), view.collection);
  const shown = view.columns.flatMap(({ field, args }) => {
    const column = shape.columnAt(field);
    return column && args ? { ...column, selection: `${field}(${args})` } : (column ?? []);
  });
  const sameAsShown = new Set(shown.map(({ selection }) => selection));
  // Figures for one date or place would mislead beside others for today and everywhere.
  const narrowed = view.columns.some(({ args }) => args);
  const others = narrowed ? [] : shape.columns.filter(({ selection }) => !sameAsShown.has(selection));
  const columnAt = (path: string): ReturnType<typeof shape.columnAt> =>
    shown.find(({ heading }) => heading === path) ?? shape.columnAt(path);
  const columns = distinct([...shown, ...others].map(({ heading }) => heading));
  const parts: Blob[] = [];
  for await (const chunk of exportList(api, { ...shape, columnAt }, { ...request, args: view.args, columns })) {
    if (signal.aborted) return;
    // A browser can move blobs to disk, so a long list does not fill the page's memory.
    parts.push(new Blob([new Uint8Array(chunk)]));
  }
  download(`${view.label.toLowerCase().replace(/\W+/g, '-')}.${request.format}`, parts);
}
