import { Calendar } from '@tallyhouse/domain';
import {
  type ExportColumn,
  type ExportFormat,
  IMPORTED_FIELDS,
  type ListShape,
  byLine,
  exportList,
  exportRows,
  labeled,
  listShapes,
  localTime,
  shapeOf,
  withLabels,
} from '@tallyhouse/sheets';
import { type FragmentDefinitionNode, print } from 'graphql';
import type { ExportedColumn, ListView } from '../kit';
import { api, download } from './api';

export interface ExportJob {
  format: ExportFormat;
  onProgress: (rows: number) => void;
  signal: AbortSignal;
}

async function save(name: string, chunks: AsyncIterable<Uint8Array>, { format, signal }: ExportJob): Promise<void> {
  const parts: Blob[] = [];
  for await (const chunk of chunks) {
    if (signal.aborted) return;
    // A browser can move blobs to disk, so a long list does not fill the page's memory.
    parts.push(new Blob([new Uint8Array(chunk)]));
  }
  download(`${name.toLowerCase().replace(/\W+/g, '-')}.${format}`, parts);
}

/** Every row that the list's search and filters keep, or every line of those. */
export async function exportView(view: ListView, lines: boolean, job: ExportJob): Promise<void> {
  const whole = shapeOf(await listShapes(api), view.collection);
  const shape = lines ? withLabels(byLine(whole)) : asShown(whole, view);
  await save(`${view.label}${lines ? ' lines' : ''}`, exportList(api, shape, { ...job, args: view.args }), job);
}

/** A report whose rows are all at hand. */
export function exportReport<Row>(
  name: string,
  columns: ExportedColumn<Row>[],
  rows: Row[],
  job: ExportJob,
): Promise<void> {
  const headings = columns.map(({ label }) => ({ heading: label }));
  const values = rows.map((row) => columns.map(({ read }) => read(row)));
  return save(name, exportRows(job.format, 'Report', headings, [values]), job);
}

/** The page's columns, read as the page reads them. A list that can be imported also gets the rest of what that needs. */
function asShown(shape: ListShape, { collection, columns, row }: ListView): ListShape {
  const calendar = new Calendar(shape.timeZone);
  const selection = `...${(row.definitions[0] as FragmentDefinitionNode).name.value}`;
  const shown = new Set(columns.flatMap(({ field = '' }) => [field, field.replace(/\.(?:name|productId)$/, '')]));
  const further = (path: string): ExportColumn[] => {
    const column = shown.has(path) ? undefined : shape.columnAt(path);
    shown.add(path);
    if (!column) return [];
    // The page may select the same field with other arguments, so this one goes by another name.
    const [alias, [top = '']] = [`more_${path.replaceAll('.', '_')}`, path.split('.')];
    const read = (node: unknown): ReturnType<ExportColumn['read']> =>
      column.read({ [top]: (node as Record<string, unknown>)[alias] });
    return [labeled({ ...column, selection: `${alias}: ${column.selection}`, read }, shape)];
  };
  const own = columns.flatMap(({ label, field, time, read }): ExportColumn[] => {
    const local = (value: string): string => (time === 'date' ? calendar.dayOf(value) : localTime(value, calendar));
    const column: ExportColumn = {
      heading: label,
      selection,
      dated: !!time,
      read(node) {
        const value = read(node as never);
        return time && typeof value === 'string' ? local(value) : value;
      },
    };
    return [column, ...(field === 'product.productId' ? further('product.title') : [])];
  });
  // Without their type, reservations would be imported as stock.
  const isWhole = collection !== 'stock' || shown.has('type');
  return {
    ...shape,
    fragment: print(row),
    columns: [...own, ...((isWhole && IMPORTED_FIELDS[collection]) || []).flatMap(further)],
  };
}
