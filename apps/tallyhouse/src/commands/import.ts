import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { ImportOptions, KindName } from '@tallyhouse/sheets';
import { Argument, Command, Option } from 'commander';
import { type Connection, collect, pair, progressLine, runOnApi, withConnection } from './import-export-api';
import { flagOf, previewOf, problemLine } from './import-preview';

const KIND_NAMES: KindName[] = [
  'products',
  'facilities',
  'parties',
  'boms',
  'opening-stock',
  'counts',
  'orders',
  'shipments',
];
const DOCUMENT_OPTIONS = [
  'location',
  'date',
  'type',
  'idPrefix',
  'createProducts',
  'createParties',
  'draft',
  'noWriteOffs',
  'asNew',
] as const;

interface Flags extends Connection, Omit<ImportOptions, 'map'> {
  map?: string[];
  dryRun?: boolean;
  writeOffs: boolean;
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
  .option('--draft', 'save documents without posting them')
  .option('--no-write-offs', 'take negative sales with a price of zero as returns, and not as lost stock')
  .addOption(new Option('--decimal <mark>', 'the decimal mark, where 1,234 is ambiguous').choices(['point', 'comma']))
  .addOption(new Option('--date-order <order>', 'where 03/04/2026 is ambiguous').choices(['dmy', 'mdy']))
  .option('--encoding <name>', 'of a CSV file that is not Unicode or Windows-1252, such as windows-1251')
  .option('--sheet <name>', 'of a workbook (default: the one whose headings fit best)');

export const importCommand = withConnection(command).action((kind: KindName, file: string, flags: Flags) =>
  runOnApi(flags, async (sheets, api) => {
    const { url, key, dryRun = false, writeOffs, map: pairs = [], ...rest } = flags;
    const map = pairs.map(pair).map(([field, column]) => {
      if (column === undefined) throw new sheets.SheetError(`Write --map like quantity=Menge, not ${field}.`);
      return [field, column] as const;
    });
    const options: ImportOptions = { ...rest, map: Object.fromEntries(map), noWriteOffs: !writeOffs };
    const stray = DOCUMENT_OPTIONS.find((name) => options[name] && !sheets.KINDS[kind].options.includes(name));
    if (stray) throw new sheets.SheetError(`${flagOf(stray)} does not apply to ${kind}.`);

    const plan = await sheets.planImport(
      api,
      kind,
      await (file === '-' ? buffer(process.stdin) : readFile(file)),
      options,
    );
    process.stdout.write(previewOf(plan, dryRun, sheets));
    if (!sheets.isReady(plan)) {
      const questions = plan.questions.map(({ text, option, choices }) =>
        [
          text,
          ...choices.map(
            ({ value, label }) => `  ${flagOf(option)} ${value.includes(' ') ? `"${value}"` : value}: ${label}`,
          ),
        ].join('\n'),
      );
      const problems = plan.problems.map((problem) => problemLine(problem, sheets));
      throw new sheets.SheetError([...problems, ...questions, 'Nothing was written.'].join('\n'));
    }
    if (dryRun) return void process.stdout.write('This was a dry run: nothing was written.\n');

    const progress = progressLine();
    const outcome = await sheets
      .applyImport(api, plan, { onProgress: ({ done, total }) => progress.show(`Importing: ${done} of ${total}`) })
      .finally(() => progress.end());
    process.stdout.write(`${sheets.outcomeText(outcome)}\n`);
    const { refused } = outcome;
    const advice = 'Mend the cause and import the file again: only what was refused will be written.';
    if (refused.length)
      throw new sheets.SheetError([...refused.map((problem) => problemLine(problem, sheets)), advice].join('\n'));
  }),
);
