import { type RowFields, filter, field, objectType } from '@tallyhouse/collections';
import type { Queryable } from '@tallyhouse/database';
import {
  type Decimal,
  type Instant,
  type Scaled,
  entryOf,
  fromScaled,
  groupBy,
  toScaled,
  total,
} from '@tallyhouse/domain';
import { type Args, type Context, DATE_SCALAR, type GraphPart, described, enumDefinition } from '@tallyhouse/graph';
import type { Pool } from '../costing/pool';
import { COST_OF_ENTRY, StockType, isLive } from '../entry/codes';
import { KNOWN_AT_ARG, knownAtIn } from '../known-at/known-at';
import { type KnownCosts, SNAPSHOT, knownCosts } from '../known-at/known-costs';
import { undoneTotals } from '../known-at/known-totals';
import { lateFacts } from '../known-at/late-facts';
import { AS_OF_ARG, asOfIn, poolsOf } from './pools';

/** Part of one product's value, at one location or, where that does not matter, at all of them. */
interface Share {
  product: number;
  location: number | null;
  units: Scaled;
  value: Scaled;
  workInProgress: Scaled;
}

interface Totals {
  units: Decimal;
  value: Decimal;
  workInProgress: Decimal;
  total: Decimal;
}

type ValuationGroup = Totals & { location: number | null; product: number | null; category: string | null };

const DIMENSIONS = { LOCATION: 'By location.', CATEGORY: "By the product's category.", PRODUCT: 'By product.' };

const totalFields: RowFields<Totals> = {
  units: field.quantity('Units', 'Units on hand, packed and in transit.'),
  value: field.money('Value', "Those units at cost. For the company it equals the journal's inventory account."),
  workInProgress: field.money('Work in progress', 'What the components in started builds cost.'),
  total: field.money('Total', 'The value and the work in progress together.'),
};

const groupType = objectType<ValuationGroup>('ValuationGroup', 'The part of a valuation that falls in one group.', {
  location: field.relation('Facility', 'Location', 'Set when grouped by location.', { get: (row) => row.location }),
  product: field.relation('Product', 'Product', 'Set when grouped by product.', { get: (row) => row.product }),
  category: field.text('Category', 'Set when grouped by category, for products that have one.'),
  ...totalFields,
});

export const valuationType = objectType<Totals & { groups: ValuationGroup[] }>(
  'Valuation',
  "What the company's stock is worth.",
  {
    ...totalFields,
    groups: field.list(
      groupType,
      'Groups',
      'The groups that `groupBy` asks for, most valuable first. They add up exactly.',
    ),
  },
);

export const valuationPart: GraphPart = {
  definitions: [DATE_SCALAR, enumDefinition('ValuationDimension', 'A way to break a valuation down.', DIMENSIONS)],
  queries: [
    described(
      "The company's stock at cost, now or as of a date. Needs the permission to see costs.",
      `valuation(${AS_OF_ARG} ${KNOWN_AT_ARG} ${described('Only what is at these locations.', 'location: [String]')} ${described('How to break it down.', 'groupBy: [ValuationDimension!]')}): Valuation`,
    ),
  ],
  resolvers: { Query: { valuation: (_: unknown, args: Args, context: Context) => valuation(args, context) } },
};

async function valuation(args: Args, context: Context): Promise<Totals & { groups: ValuationGroup[] }> {
  context.requireCosts('A valuation');
  const { directory, database } = context;
  const asOf = asOfIn(args, context);
  const dimensions = (args['groupBy'] ?? []) as (keyof typeof DIMENSIONS)[];
  const locations = args['location'] ? await filter.facilityKeys(args['location'], context) : null;
  const keys = directory.products.all().map(({ key }) => key);
  const knownAt = knownAtIn(args, context);
  const past = asOf && knownAt ? { asOf, knownAt } : null;
  const isWhole = !locations && !dimensions.length;
  const shares = await database.transaction(async (tx) => {
    const known = past && !isWhole ? await knownCosts(tx, keys, past, context.budget) : null;
    const pools = new Map([...(await poolsOf(tx, keys, asOf)), ...(known?.pools ?? [])]);
    const held =
      locations || dimensions.includes('LOCATION')
        ? sharesByLocation(pools, await unitsByLocation(tx, asOf, knownAt))
        : [...pools].map(([product, { units, value }]) => ({
            product,
            location: null,
            units,
            value,
            workInProgress: 0n,
          }));
    const stored = await tx.query<Located>(WORK_IN_PROGRESS, [asOf ?? 'infinity']);
    const inProgress = [...stored.map((row) => ({ ...row, cost: toScaled(row.amount) })), ...(known?.inProgress ?? [])];
    const undone = past && isWhole ? [{ product: 0, location: null, ...(await undoneTotals(tx, past)) }] : [];
    return [...held, ...sharesInProgress(inProgress), ...undone];
  }, SNAPSHOT);
  const kept = shares.filter(
    (share) =>
      (share.units || share.value || share.workInProgress) && (!locations || locations.includes(share.location ?? 0)),
  );
  const groups = new Map<string, { key: Pick<ValuationGroup, 'location' | 'product' | 'category'>; shares: Share[] }>();
  for (const share of dimensions.length ? kept : []) {
    const key = {
      location: dimensions.includes('LOCATION') ? share.location : null,
      product: dimensions.includes('PRODUCT') ? share.product : null,
      category: (dimensions.includes('CATEGORY') && directory.products.get(share.product)?.category) || null,
    };
    entryOf(groups, JSON.stringify(key), () => ({ key, shares: [] })).shares.push(share);
  }
  const totals = [...groups.values()].map((group) => ({ ...group.key, ...totalsOf(group.shares) }));
  return { ...totalsOf(kept), groups: totals.sort((a, b) => Number(b.total) - Number(a.total)) };
}

interface Located {
  product: number;
  location: number;
  amount: Decimal;
}

/** The present balances less what has moved since, which is quick for the recent dates that people ask about. */
function unitsByLocation(db: Queryable, asOf: Instant | null, knownAt: Instant | null): Promise<Located[]> {
  const late = `UNION ALL SELECT product, location, -units FROM (${lateFacts('$1', '$2')}) f WHERE location IS NOT NULL`;
  return db.query<Located>(
    `SELECT product, location, sum(units) AS amount FROM (
       SELECT product, location, units FROM balance WHERE stock_type <> ${StockType.workInProgress}
       UNION ALL
       SELECT product, location, -units FROM entry e
       WHERE at > $1 AND stock_type <> ${StockType.workInProgress} AND location IS NOT NULL AND ${isLive('e')}
       ${knownAt ? late : ''}
     ) parts GROUP BY 1, 2 HAVING sum(units) <> 0 ORDER BY 1, 2`,
    knownAt ? [asOf, knownAt] : [asOf ?? 'infinity'],
  );
}

const WORK_IN_PROGRESS = `SELECT e.product, e.location, sum(c.cost) AS amount FROM entry e JOIN entry_cost c ON ${COST_OF_ENTRY}
  WHERE e.stock_type = ${StockType.workInProgress} AND e.at <= $1 GROUP BY 1, 2`;

function sharesInProgress(costs: KnownCosts['inProgress']): Share[] {
  const shares = new Map<string, Share>();
  for (const { product, location, cost } of costs) {
    const blank = (): Share => ({ product, location, units: 0n, value: 0n, workInProgress: 0n });
    entryOf(shares, `${product} ${location}`, blank).workInProgress += cost;
  }
  return [...shares.values()];
}

/** The last location takes what rounding leaves, so that a product's shares add up to its value. */
function sharesByLocation(pools: Map<number, Pool>, rows: Located[]): Share[] {
  return [...groupBy(rows, ({ product }) => product)].flatMap(([product, places]) => {
    const pool = pools.get(product);
    let left = pool?.value ?? 0n;
    return places.map(({ location, amount }, i) => {
      const units = toScaled(amount);
      const value = pool && i < places.length - 1 ? pool.worth(units) : left;
      left -= value;
      return { product, location, units, value, workInProgress: 0n };
    });
  });
}

function totalsOf(shares: Share[]): Totals {
  const [value, workInProgress] = [
    total(shares, (share) => share.value),
    total(shares, (share) => share.workInProgress),
  ];
  return {
    units: fromScaled(total(shares, ({ units }) => units)),
    value: fromScaled(value),
    workInProgress: fromScaled(workInProgress),
    total: fromScaled(value + workInProgress),
  };
}
