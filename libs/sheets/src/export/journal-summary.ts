import { Calendar, type Day, distinct } from '@tallyhouse/domain';
import { stringify } from 'csv-stringify/sync';
import { type Api, ask } from '../api';
import { guard } from '../formula-guard';

export interface JournalRequest {
  layout: JournalLayout;
  interval: 'DAY' | 'MONTH';
  from?: string | undefined;
  to?: string | undefined;
  knownAt?: string | undefined;
  /** For Xero, which wants one on every line. */
  taxRate?: string | undefined;
}

export interface JournalFile {
  text: string;
  entries: number;
  /** Why the package may refuse it. */
  warnings: string[];
}

/** Text is guarded, and amounts have all the decimals of the currency. */
interface Row {
  reference: string;
  date: (pattern: string) => string;
  narration: string;
  account: string;
  description: string;
  debit: string;
  credit: string;
  currency: string;
  taxRate: string;
}

interface Layout {
  name: string;
  columns: Record<string, (row: Row) => string>;
  /** Excel needs one to take a file as UTF-8, and a package may take it for part of the first heading. */
  byteOrderMark?: true;
  maxLines?: number;
  /** Where the package knows accounts by code alone. */
  accountCode?: RegExp;
}

export const DEFAULT_TAX_RATE = 'Tax Exempt';

const LAYOUTS = {
  plain: {
    name: 'A spreadsheet',
    byteOrderMark: true,
    columns: {
      Reference: (row) => row.reference,
      Date: (row) => row.date('yyyy-MM-dd'),
      Account: (row) => row.account,
      Description: (row) => row.description,
      Debit: (row) => row.debit,
      Credit: (row) => row.credit,
      Currency: (row) => row.currency,
    },
  },
  xero: {
    name: 'Xero',
    maxLines: 300,
    accountCode: /^(?!Inventory$)\S{1,10}$/,
    columns: {
      '*Narration': (row) => row.narration,
      // With the month's name, it reads the same in every country.
      '*Date': (row) => row.date('dd MMM yyyy'),
      Description: (row) => row.description,
      '*AccountCode': (row) => row.account,
      '*TaxRate': (row) => row.taxRate,
      '*Amount': (row) => row.debit || `-${row.credit}`,
      TrackingName1: () => '',
      TrackingOption1: () => '',
      TrackingName2: () => '',
      TrackingOption2: () => '',
    },
  },
  quickbooks: {
    name: 'QuickBooks Online',
    maxLines: 1000,
    columns: {
      '*JournalNo': (row) => row.reference,
      '*JournalDate': (row) => row.date('MM/dd/yyyy'),
      Memo: (row) => row.narration,
      '*AccountName': (row) => row.account,
      Debits: (row) => row.debit,
      Credits: (row) => row.credit,
      Description: (row) => row.description,
    },
  },
} satisfies Record<string, Layout>;
export type JournalLayout = keyof typeof LAYOUTS;

interface Summary {
  currency: string;
  decimals: number;
  entries: {
    reference: string;
    end: Day;
    lines: { account: string; description: string; debit: string | null; credit: string | null }[];
  }[];
}

/** Formatted, since a number in JSON loses the cents of a very large amount. */
const SUMMARY = `query ($range: dateRangeInput, $interval: JournalInterval, $knownAt: Date) {
  journalSummary(recordDate: $range, interval: $interval, knownAt: $knownAt) {
    currency decimals
    entries { reference end lines { account description debit(formatter: "default") credit(formatter: "default") } }
  }
}`;

/** The journal's summary as a CSV file in an accounting package's own layout. */
export async function exportJournal(api: Api, request: JournalRequest): Promise<JournalFile> {
  const { interval, from, to, knownAt } = request;
  const variables = { range: { begin: from, end: to }, interval, knownAt };
  const { journalSummary } = await ask<{ journalSummary: Summary }>(api, SUMMARY, variables);
  const layout: Layout = LAYOUTS[request.layout];
  const rows = rowsOf(journalSummary, request.taxRate || DEFAULT_TAX_RATE);
  const cells = rows.map((row) => Object.values(layout.columns).map((read) => read(row)));
  const text = stringify([Object.keys(layout.columns), ...cells], {
    record_delimiter: '\r\n',
    quoted_match: /[;\t\r\n]/,
    bom: !!layout.byteOrderMark,
  });
  return { text, entries: journalSummary.entries.length, warnings: warningsOf(layout, rows) };
}

function rowsOf({ currency, decimals, entries }: Summary, taxRate: string): Row[] {
  const calendar = new Calendar('UTC');
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals, useGrouping: false };
  const format = new Intl.NumberFormat('en-US', digits);
  const spell = (amount: string | null): string =>
    amount ? format.format(amount.replaceAll(',', '') as `${number}`) : '';
  return entries.flatMap(({ reference, end, lines }) =>
    lines.map(({ account, description, debit, credit }) => ({
      reference,
      date: (pattern: string) => calendar.format(end, pattern),
      narration: `Tallyhouse stock journal ${reference}`,
      account: guard(account),
      description,
      debit: spell(debit),
      credit: spell(credit),
      currency,
      taxRate: guard(taxRate),
    })),
  );
}

function warningsOf({ name, maxLines = Infinity, accountCode }: Layout, rows: Row[]): string[] {
  const uncoded = distinct(rows.map(({ account }) => account)).filter(
    (account) => accountCode?.test(account) === false,
  );
  return [
    rows.length > maxLines &&
      `${name} takes up to ${maxLines} lines in a file, and this has ${rows.length}. Export fewer days, or by month.`,
    uncoded.length > 0 &&
      `${name} knows accounts by their codes. Put the codes in place of these names under Settings, and export again: ${uncoded.join(', ')}.`,
  ].filter((warning) => warning !== false);
}
