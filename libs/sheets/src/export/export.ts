import { distinct } from '@tallyhouse/domain';
import { type Api, SheetError, type Variables } from '../api';
import { pagesOf } from '../pages';
import type { ExportColumn, Heading, ListShape, Pages, Value } from './columns';
import { csvChunks } from './csv';
import { xlsxChunks } from './xlsx';

/** Each may have thousands of lines. */
const DOCUMENTS_PER_PAGE = 100;

export type ExportFormat = 'csv' | 'xlsx';

export interface ExportRequest {
  format: ExportFormat;
  /** The list's own arguments: filters, `search` and `sort`. */
  args?: Variables;
  /** Headings. By default, all. */
  columns?: string[];
  onProgress?: (rows: number) => void;
}

/** The file's bytes. A page is asked for only when the one before has been taken. */
export function exportList(api: Api, shape: ListShape, request: ExportRequest): AsyncGenerator<Uint8Array> {
  const columns = request.columns?.map((heading) => columnOf(shape, heading)) ?? shape.columns;
  const given = Object.entries(request.args ?? {}).filter(([, value]) => value !== undefined && value !== null);
  const args = Object.fromEntries(given.map(([name, value]) => [name, { type: argumentType(shape, name), value }]));
  const { lines } = shape;
  const needed = (part: 'selection' | 'lineSelection'): string =>
    distinct(columns.flatMap((column) => column[part] || [])).join(' ');
  const selection = `${needed('selection')} ${lines?.select(needed('lineSelection')) ?? ''}`;
  const query = { list: shape.name, selection, args, pageRows: lines && DOCUMENTS_PER_PAGE, fragment: shape.fragment };
  async function* rows(): AsyncGenerator<Value[][]> {
    let count = 0;
    for await (const page of pagesOf(api, query)) {
      const nodes = lines ? page.flatMap((node) => lines.rowsOf(node)) : page;
      yield nodes.map((node) => columns.map((column) => column.read(node)));
      count += nodes.length;
      request.onProgress?.(count);
    }
  }
  return exportRows(request.format, shape.name, columns, rows());
}

export function exportRows(
  format: ExportFormat,
  sheet: string,
  headings: Heading[],
  pages: Pages,
): AsyncGenerator<Uint8Array> {
  return format === 'csv' ? csvChunks(headings, pages) : xlsxChunks(headings, pages, sheet);
}

export function argumentType({ name, args }: ListShape, argument: string): string {
  const type = Object.hasOwn(args, argument) && args[argument];
  if (!type) throw new SheetError(`The ${name} list has no "${argument}". It takes: ${Object.keys(args).join(', ')}.`);
  return type;
}

function columnOf(shape: ListShape, wanted: string): ExportColumn {
  const { name, columns } = shape;
  const column = shape.columnAt(wanted);
  if (column) return column;
  throw new SheetError(
    `The ${name} list has no column "${wanted}" that you may see. Use: ${columns.map(({ heading }) => heading).join(', ')}.`,
  );
}
