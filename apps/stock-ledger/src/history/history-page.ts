import type { Listing } from '@tallyhouse/collections';
import { Parameters } from '@tallyhouse/database';
import { type Decimal, distinct } from '@tallyhouse/domain';
import { isLive } from '../entry/codes';
import { type HistoryRow, scopeOf } from './history-source';

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

/** Gives a page's rows the figures that depend on the rows before them. */
export function annotateHistory(rows: HistoryRow[], listing: Listing<HistoryRow>): void {
  const [first, last] = [rows[0], rows.at(-1)];
  if (!first || !last) return;
  const before = once(() => countBefore(first, listing));
  const scoped = once(() => scopedTotals(rows, last, listing));
  rows.forEach((row, i) => {
    row.index = async (): Promise<number> => (await before()) + i + 1;
    row.runningTotal = async (): Promise<Decimal | null> => {
      if (row.rowType !== '##rowTransaction') return row.units;
      const totals = await scoped();
      return totals ? (totals.get(row.id) ?? null) : row.unitsAfter;
    };
  });
}

async function countBefore({ at, id }: HistoryRow, listing: Listing<HistoryRow>): Promise<number> {
  const { from, where, bind, values } = await listing.select();
  const sql = `SELECT count(*) FROM ${from} WHERE ${where} AND (t.at, t.id) < (${bind(at)}, ${bind(id)})`;
  return (await listing.context.database.query<{ count: number }>(sql, values))[0]?.count ?? 0;
}

/** Null when no filter narrows the scope, and the stored totals hold. */
async function scopedTotals(
  rows: HistoryRow[],
  last: HistoryRow,
  { args, context }: Listing<HistoryRow>,
): Promise<Map<number, Decimal> | null> {
  const { bind, values } = new Parameters();
  const scope = await scopeOf({ args, context, bind });
  if (!scope) return null;
  const totals = await context.database.query<{ id: number; total: Decimal }>(
    `SELECT * FROM (
       SELECT id, sum(units) FILTER (WHERE ${scope}) OVER (PARTITION BY product ORDER BY at, id) AS total FROM entry t
       WHERE product = ANY(${bind(distinct(rows.map(({ product }) => product)))}) AND at <= ${bind(last.at)} AND ${isLive('t')}
     ) running WHERE id = ANY(${bind(rows.map(({ id }) => id))})`,
    values,
  );
  return new Map(totals.map(({ id, total }) => [id, total ?? '0']));
}
