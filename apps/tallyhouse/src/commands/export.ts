import { createWriteStream } from 'node:fs';
import { rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { ExportFormat } from '@tallyhouse/sheets';
import { Command, Option } from 'commander';
import { type Connection, collect, pair, progressLine, runOnApi, withConnection } from './import-export-api';

interface Flags extends Connection {
  format?: ExportFormat;
  filter?: string[];
  search?: string;
  sort?: string[];
  columns?: string;
  lines?: boolean;
  labels?: boolean;
}

const command = new Command('export')
  .description('Export any list of a running Tallyhouse to CSV or xlsx.')
  .argument('<list>', 'such as products, stock, stock-history, orders or shipments')
  .argument('[file]', 'where to write it (default: standard output)')
  .addOption(new Option('--format <format>', "(default: by the file's extension, else csv)").choices(['csv', 'xlsx']))
  .option('--filter <name=value>', 'a filter of the list; a date range is 2026-01-01..2026-03-31; repeatable', collect)
  .option('--search <words>', 'keep the rows with all of these words')
  .option('--sort <field[:desc]>', 'sort by this field; repeatable', collect)
  .option('--lines', 'a row for each line of a document, as an import takes them')
  .option('--labels', 'for people: words for headings and codes, and local times (default: as the API has them)')
  .option('--columns <names>', 'only these columns, separated by commas');

export const exportCommand = withConnection(command).action((list: string, file: string | undefined, flags: Flags) =>
  runOnApi(flags, async (sheets, api) => {
    const whole = sheets.shapeOf(await sheets.listShapes(api), list);
    const raw = flags.lines ? sheets.byLine(whole) : whole;
    const shape = flags.labels ? sheets.withLabels(raw) : raw;
    const sort = flags.sort?.map((key) => key.split(':')).map(([field, mode]) => ({ field, mode }));
    const args: Record<string, unknown> = { search: flags.search, sort };
    for (const [name, value] of (flags.filter ?? []).map(pair)) {
      if (!value) throw new sheets.SheetError(`Give the filter a value, like --filter ${name}=VALUE.`);
      args[name] = filterValue(sheets.argumentType(shape, name), value, args[name]);
    }
    const format = flags.format ?? (/\.xlsx$/i.test(file ?? '') ? 'xlsx' : 'csv');
    const columns = flags.columns?.split(',').map((name) => name.trim());
    if (!file || file === '-') {
      if (format === 'xlsx' && process.stdout.isTTY) throw new sheets.SheetError('Name a file for the workbook.');
      return pipeline(sheets.exportList(api, shape, { format, args, columns }), process.stdout, { end: false });
    }
    const progress = progressLine();
    let count = 0;
    const onProgress = (rows: number): void => progress.show(`Exporting: ${sheets.counted((count = rows), 'row')}`);
    await save(sheets.exportList(api, shape, { format, args, columns, onProgress }), file).finally(() =>
      progress.end(),
    );
    process.stdout.write(`Wrote ${sheets.counted(count, 'row')} to ${file}.\n`);
  }),
);

/** What fits no type is passed on as text, for the API to refuse. */
function filterValue(type: string, text: string, earlier: unknown): unknown {
  if (type.startsWith('[')) return [earlier ?? [], text].flat();
  if (type.startsWith('dateRange')) {
    const [begin, end = begin] = text.split('..');
    return { begin: begin || undefined, end: end || undefined };
  }
  if (type.startsWith('String')) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** An export that breaks off must neither look whole nor replace one that was. */
async function save(chunks: AsyncIterable<Uint8Array>, file: string): Promise<void> {
  const existing = await stat(file).catch(() => null);
  if (existing && !existing.isFile()) return pipeline(chunks, createWriteStream(file));
  const partial = `${file}.${process.pid}.part`;
  try {
    await pipeline(chunks, createWriteStream(partial));
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}
