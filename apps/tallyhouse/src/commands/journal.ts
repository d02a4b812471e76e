import { writeFile } from 'node:fs/promises';
import type { JournalLayout } from '@tallyhouse/sheets';
import { Command, InvalidArgumentError, Option } from 'commander';
import { DateTime } from 'luxon';
import { type Connection, runOnApi, withConnection } from './import-export-api';

interface Flags extends Connection {
  for: JournalLayout;
  month?: { from: string; to: string };
  from?: string;
  to?: string;
  daily?: boolean;
  knownAt?: string;
  taxRate?: string;
}

function daysOf(month: string): Flags['month'] {
  const first = DateTime.fromFormat(month, 'yyyy-MM', { zone: 'utc' });
  if (!first.isValid) throw new InvalidArgumentError('Write a month like 2026-03.');
  return { from: first.toISODate(), to: first.endOf('month').toISODate() };
}

const LAYOUTS: JournalLayout[] = ['plain', 'xero', 'quickbooks'];

const command = new Command('journal')
  .description('Export the journal in whole cents, as a CSV file that an accounting package imports.')
  .argument('[file]', 'where to write it (default: standard output)')
  .addOption(new Option('--for <layout>', 'whose columns to use').choices(LAYOUTS).default('plain'))
  .addOption(new Option('--month <month>', 'one month, such as 2026-03').argParser(daysOf).conflicts(['from', 'to']))
  .option('--from <date>', 'the first day (default: the beginning)')
  .option('--to <date>', 'the last day (default: today)')
  .option('--daily', 'an entry for each day (default: for each month)')
  .option('--known-at <moment>', 'as it was known then, such as 2026-04-05T17:00')
  .option('--tax-rate <name>', 'for Xero: its name for the rate of no tax (default: Tax Exempt)');

export const journalCommand = withConnection(command).action((file: string | undefined, flags: Flags) =>
  runOnApi(flags, async (sheets, api) => {
    const { from, to } = flags.month ?? flags;
    const { knownAt, taxRate } = flags;
    if (/\.xlsx$/i.test(file ?? '')) throw new sheets.SheetError('The journal is written as CSV. Name a .csv file.');
    const interval = flags.daily ? 'DAY' : 'MONTH';
    const { text, entries, warnings } = await sheets.exportJournal(api, {
      layout: flags.for,
      interval,
      from,
      to,
      knownAt,
      taxRate,
    });
    for (const warning of warnings) process.stderr.write(`${warning}\n`);
    if (!file || file === '-') return void process.stdout.write(text);
    await writeFile(file, text);
    process.stdout.write(`Wrote ${sheets.counted(entries, 'journal')} to ${file}.\n`);
  }),
);
