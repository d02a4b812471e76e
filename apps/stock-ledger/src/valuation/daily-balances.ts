import { field, objectType } from '@tallyhouse/collections';
import { type Day, fromScaled } from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, described } from '@tallyhouse/graph';
import type { Pool } from '../costing/pool';
import { POOL_COLUMNS, type PoolColumns, averageCostOf, lastCost, poolOfRow } from '../costing/cost-rows';

const MAX_DAYS = 10_000;

interface DailyBalance {
  day: Day;
  pool: Pool;
}

export const dailyBalanceType = objectType<DailyBalance>(
  'DailyBalance',
  'What was held of a product when a day ended.',
  {
    date: field.date('Date', "The day, in the company's time zone.", { get: ({ day }) => day }),
    units: field.quantity('Units', 'Units on hand, packed and in transit.', {
      get: ({ pool }) => fromScaled(pool.units),
    }),
    averageCost: field.unitMoney('Average cost', 'The average cost of one unit.', {
      cost: true,
      get: ({ pool }) => averageCostOf(pool),
    }),
  },
);

export const dailyBalancesPart: GraphPart = {
  definitions: [],
  queries: [
    described(
      `A product's closing balance on each day that it moved, oldest first, for the latest ${MAX_DAYS} such days. Null if there is no such product.`,
      `dailyBalances(${described("The product's URL, SKU or barcode.", 'product: String!')}): [DailyBalance!]`,
    ),
  ],
  resolvers: { Query: { dailyBalances: (_: unknown, args: Args, context: Context) => dailyBalances(args, context) } },
};

/** Steps from each day's last entry to the last before that day began: one index look-up a day, however busy it was. */
const CLOSING_COSTS = `WITH RECURSIVE closing AS (
    SELECT c.* FROM (VALUES (1)) AS start ${lastCost('$1')}
    UNION ALL
    SELECT c.* FROM closing later ${lastCost('$1', `c.at < least(later.at, date_trunc('day', later.at, $2))`)} WHERE later.at IS NOT NULL
  )
  SELECT c.at, ${POOL_COLUMNS} FROM closing c WHERE c.at IS NOT NULL LIMIT ${MAX_DAYS}`;

async function dailyBalances(args: Args, context: Context): Promise<DailyBalance[] | null> {
  const { directory, database, calendar } = context;
  const [product] = await directory.keysOf(directory.products, [args['product'] as string]);
  if (product === undefined) return null;
  const rows = await database.query<PoolColumns & { at: string }>(CLOSING_COSTS, [product, calendar.timeZone]);
  return rows.reverse().map((row) => ({ day: calendar.dayOf(row.at), pool: poolOfRow(row) }));
}
