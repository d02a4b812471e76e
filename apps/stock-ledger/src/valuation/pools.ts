import type { Queryable } from '@tallyhouse/database';
import { type Instant, parseDate } from '@tallyhouse/domain';
import { type Args, type Context, described } from '@tallyhouse/graph';
import type { Pool } from '../costing/pool';
import { POOL_COLUMNS, type PoolColumns, lastCost, poolOfRow } from '../costing/cost-rows';
import { knownAtIn } from '../known-at/known-at';
import { SNAPSHOT, knownCosts } from '../known-at/known-costs';

export const AS_OF_ARG = described(
  'As it stood at this moment. A date alone means the end of that day. By default, now.',
  'asOf: Date',
);

/** Nothing can be dated in the future, so the books as they were known at a moment end there. */
export function asOfIn(args: Args, context: Context): Instant | null {
  const asOf = args['asOf'] == null ? null : context.calendar.endOf(parseDate(args['asOf']));
  const knownAt = knownAtIn(args, context);
  return knownAt && (!asOf || knownAt < asOf) ? knownAt : asOf;
}

/** Each product's units, value and average at a moment. It takes one index look-up each, however long the history. */
export async function poolsOf(
  db: Queryable,
  products: readonly number[],
  asOf: Instant | null,
): Promise<Map<number, Pool>> {
  const rows = await db.query<PoolColumns & { product: number }>(
    `SELECT s.product, ${POOL_COLUMNS} FROM unnest($1::integer[]) AS s (product) ${lastCost('s.product', 'c.at <= $2')}`,
    [products, asOf ?? 'infinity'],
  );
  return new Map(rows.map((row) => [row.product, poolOfRow(row)]));
}

export function poolOf(product: number, args: Args, context: Context): Promise<Pool | undefined> {
  const asOf = asOfIn(args, context);
  const knownAt = knownAtIn(args, context);
  const { database, budget } = context;
  return context.load(`pool ${asOf} ${knownAt}`, product, (products) => {
    if (!asOf || !knownAt) return poolsOf(database, products, asOf);
    return database.transaction(async (tx) => {
      const { pools } = await knownCosts(tx, products, { asOf, knownAt }, budget);
      return new Map([...(await poolsOf(tx, products, asOf)), ...pools]);
    }, SNAPSHOT);
  });
}
