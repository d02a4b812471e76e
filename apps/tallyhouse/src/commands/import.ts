import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { ImportOptions, KindName } from '@tallyhouse/sheets';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { type Connection, collect, pair, progressLine, runOnApi, withConnection } from './import-export-api';
import { bytesOf, saveSkipped } from './import-files';
import { flagOf, previewOf, problemLines, questionLines } from './import-preview';

const KIND_NAMES: KindName[] = [
  'products',
  'facilities',
  'parties',
  'boms',
  'opening-stock',
  'counts',
  'orders',
  'shipments',
  'supplier-prices',
  'reorder-rules',
  'exchange-rates',
];
const KIND_OPTIONS = [
  'product',
  'supplier',
  'weightUnit',
  'discount',
  'openingStock',
  'namesAsSkus',
  'location',
  'date',
  'type',
  'idPrefix',
  'createProducts',
  'createParties',
  'draft',
  'noWriteOffs',
  'asNew',
  'wholeTransfers',
] as const;

interface Flags extends Connection, Omit<ImportOptions, 'map'> {
  map?: string[];
  dryRun?: boolean;
  writeOffs: boolean;
  skippedFile?: string;
  allProblems?: boolean;
}

function rowNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give the number of a row, or 0 for a file with no header.');
  return Number(text);
}

const command = new Command('import')
  .description('Import a CSV or xlsx file into a running Tallyhouse. Importing a file again posts nothing twice.')
  .addArgument(new Argument('<kind>', 'what the file holds').choices(KIND_NAMES))
  .argument('<file>', 'the file, or - for standard input')
  .option('--dry-run', 'show how columns are matched and all that would change, and write nothing')
  .option(
    '--map <field=column>',
    'match a field to a heading or column letter, or with nothing after = to none; repeatable',
    collect,
  )
  .option(
    '--skip-bad-rows',
    'import the rest, and write the rows with problems to NAME.skipped.csv, to mend and import',
  )
  .option('--skipped-file <file>', 'write the skipped rows here instead')
  .option('--all-problems', 'list every problem, and not like ones as one')
  .option('--opening-stock', "with products: also post the file's quantities as opening stock")
  .option('--product <sku>', 'with boms: the product that a bill makes, where the file names none')
  .option('--supplier <name>', 'with supplier-prices: the supplier of rows that name none')
  .option('--names-as-skus', "let rows with no SKU go by their product's name")
  .addOption(new Option('--weight-unit <unit>', 'of weights that have none').choices(['kg', 'g', 'lb', 'oz']))
  .addOption(
    new Option(
      '--discount <meaning>',
      'of a discount with no percent sign: 15, 0.15, or an amount off the line',
    ).choices(['percent', 'fraction', 'amount']),
  )
  .option('--location <name>', 'the location of rows that name none')
  .option('--date <date>', 'the date of rows that have none, such as 2026-04-02 (default: now)')
  .option(
    '--type <type>',
    'of rows that have none: sale, purchase, transfer, customer-return or supplier-return; for parties customer, supplier or carrier',
  )
  .option('--create-products', 'create the products that are not known')
  .option('--create-parties', 'create the customers and suppliers that are not known')
  .option('--id-prefix <text>', "put this before the file's order or shipment numbers")
  .option('--as-new', 'post documents with no number even if they look like edits of ones imported before')
  .option('--whole-transfers', 'with a raw export of shipments: no transfer arrived in part or was closed short')
  .option('--draft', 'save documents without posting them')
  .option('--no-write-offs', 'take negative sales with a price of zero as returns, and not as lost stock')
  .addOption(new Option('--decimal <mark>', 'the decimal mark, where 1,234 is ambiguous').choices(['point', 'comma']))
  .addOption(new Option('--date-order <order>', 'where 03/04/2026 is ambiguous').choices(['dmy', 'mdy']))
  .option('--encoding <name>', 'of a CSV file that is not Unicode or Windows-1252, such as windows-1251')
  .option('--header-row <number>', 'the row of headings, or 0 for none (default: the one that fits best)', rowNumber)
  .option('--plain', 'match columns by their headings alone, even in an export that is recognised')
  .option('--sheet <name>', 'of a workbook (default: the one whose headings fit best)');

export const importCommand = withConnection(command).action((kind: KindName, file: string, flags: Flags) =>
  runOnApi(flags, async (sheets, api) => {
    const { url, key, dryRun = false, writeOffs, skippedFile, allProblems = false, map: pairs = [], ...rest } = flags;
    const map = pairs.map(pair).map(([field, column]) => {
      if (column === undefined) throw new sheets.SheetError(`Write --map like quantity=Menge, not ${field}.`);
      return [field, column] as const;
    });
    const options: ImportOptions = { ...rest, map: Object.fromEntries(map), noWriteOffs: !writeOffs };
    const stray = KIND_OPTIONS.find((name) => options[name] && !sheets.KINDS[kind].options.includes(name));
    if (stray) throw new sheets.SheetError(`${flagOf(stray)} does not apply to ${kind}.`);
    if (kind === 'products' && !options.openingStock && (options.location ?? options.date))
      throw new sheets.SheetError('With products, --location and --date apply only together with --opening-stock.');
    if (skippedFile && (!options.skipBadRows || resolve(skippedFile) === resolve(file)))
      throw new sheets.SheetError(
        '--skipped-file needs --skip-bad-rows, and a file other than the one that is imported.',
      );

    const progress = progressLine();
    const print = (lines: string[]): void => void process.stdout.write(lines.map((line) => `${line}\n`).join(''));
    const plan = await sheets
      .planImport(api, kind, await bytesOf(file, sheets.MAX_FILE_BYTES), options, {
        onProgress: (text) => progress.show(text),
      })
      .finally(() => progress.end());
    process.stdout.write(previewOf(plan, dryRun, sheets));
    if (!sheets.isReady(plan)) {
      const hint =
        sheets.canSkip(plan) && !options.skipBadRows ? ['To import the other rows, add --skip-bad-rows.'] : [];
      const lines = [...problemLines(plan.problems, allProblems, sheets), ...plan.questions.flatMap(questionLines)];
      throw new sheets.SheetError([...lines, ...hint, 'Nothing was written.'].join('\n'));
    }
    const skipped = sheets.skippedCount(plan);
    if (skipped)
      print([`${sheets.counted(skipped, 'row')} to skip:`, ...problemLines(plan.skipped, allProblems, sheets)]);
    if (dryRun) return print(['This was a dry run: nothing was written.']);

    // The rows are saved first, so a folder that cannot be written to stops the import before it starts.
    let kept = skippedFile;
    const keep = async (content: Uint8Array): Promise<void> => {
      if (kept) await writeFile(kept, content);
      else kept = await saveSkipped(file, content);
    };
    if (skipped) await keep(sheets.skippedFile(plan));
    const outcome = await sheets
      .applyImport(api, plan, { onProgress: ({ done, total }) => progress.show(`Importing: ${done} of ${total}`) })
      .finally(() => progress.end());
    print([sheets.outcomeText(outcome)]);
    const refusals = problemLines(outcome.refused, allProblems, sheets);
    const advice = 'Mend the cause and import the file again: only what was refused will be written.';
    if (refusals.length && !options.skipBadRows) throw new sheets.SheetError([...refusals, advice].join('\n'));
    if (refusals.length) await keep(sheets.skippedFile(plan, outcome.refused));
    if (skipped || refusals.length)
      print([
        ...refusals,
        `The rows that were not imported are in ${kept}, with their reasons. Mend it, and import it in the same way.`,
      ]);
  }),
);
