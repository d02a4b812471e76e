import { entryOf, groupBy } from '@tallyhouse/domain';
import { stringify } from 'csv-stringify/sync';
import { guard } from '../formula-guard';
import { type Cell, EMPTY, type Row } from '../read/cell';
import { isNumber } from '../read/numbers';
import type { Entry, Kind } from './kind';
import { REASON } from './match/headings';
import type { Plan, Problem } from './plan';

/** The rows that must stay behind with those that have problems, since a document is imported whole or not at all. */
export function fellowsOf(kind: Kind, entries: Entry<string>[], problems: Problem[]): Problem[] {
  const bad = new Set(problems.map(({ row }) => row));
  const { together } = kind;
  if (!together) return [];
  return [...groupBy(entries, together.keyOf).entries()].flatMap(([key, same]) => {
    const cause = key === undefined ? undefined : same.find(({ row }) => bad.has(row));
    if (!cause) return [];
    const message = `It belongs to the same ${together.noun} as a row that has a problem.`;
    const rows = new Set(same.map(({ row }) => row).filter((row) => !bad.has(row)));
    return [...rows].map((row) => ({ row, column: null, message }));
  });
}

/** An error cell stays one, and a negative number needs no guard. */
const spell = (cell: Cell): string => (cell.fault || isNumber(cell) ? cell.text : guard(cell.text));

/** The skipped and refused rows as the file had them, each with its reasons, as a CSV file that can be imported. */
export function skippedFile({ source, skipped }: Plan, refused: Problem[] = []): Uint8Array {
  const reasons = new Map<number | null, string[]>();
  for (const { row, rows = [row], column, message } of [...skipped, ...refused])
    for (const each of rows) entryOf(reasons, each, () => []).push(`${column ? `Column ${column}: ` : ''}${message}`);
  const { header, body = [], delimiter } = source ?? {};
  const headings = header?.cells ?? [];
  // A file of skipped rows that is skipped from again keeps its one column of reasons.
  const width = headings.length - Number(headings.at(-1)?.text === REASON);
  const record = ({ cells }: Row, last: string): string[] => [
    ...Array.from({ length: cells.length > headings.length ? cells.length : width }, (_, i) =>
      spell(cells[i] ?? EMPTY),
    ),
    last,
  ];
  const records = [
    ...(header?.number ? [record(header, REASON)] : []),
    ...body.flatMap((row) => {
      const why = reasons.get(row.number);
      return why ? [record(row, guard(`Row ${row.number}. ${why.join(' ')}`))] : [];
    }),
  ];
  // The separator is part of how a number such as 1.234 is read, so it stays the same.
  const text = stringify(records, {
    delimiter: delimiter ?? ',',
    record_delimiter: '\r\n',
    quoted_match: /[,;\t\r\n]/,
  });
  return new TextEncoder().encode(`\ufeff${text}`);
}
