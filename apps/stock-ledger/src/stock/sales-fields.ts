import { type EntityKey, type Field, type Fields, field } from '@tallyhouse/collections';
import { Parameters } from '@tallyhouse/database';
import { ONE_SNAPSHOT } from '@tallyhouse/day-totals';
import { DAY_MS, type Calendar, type Decimal, type Instant, decimal, groupBy } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { movementTotals } from '../reports/ledger.totals';

const RECENT_DAYS = [7, 30, 60, 90, 180];
const DEMAND_DAYS = 90;

/** What went out of a product from one boundary to the next. */
interface Stretch {
  product: number;
  since: Instant;
  sold: Decimal;
  consumed: Decimal;
}

/** The moments from which the figures count. */
interface Boundaries {
  daysAgo: (days: number) => Instant;
  thisMonth: Instant;
  lastMonth: Instant;
}

function boundariesAt(now: number, calendar: Calendar): Boundaries {
  const monthOf = (moment: number): Instant =>
    calendar.startOf(`${calendar.dayOf(new Date(moment).toISOString()).slice(0, 7)}-01`);
  const thisMonth = monthOf(now);
  const daysAgo = new Map(RECENT_DAYS.map((days) => [days, new Date(now - days * DAY_MS).toISOString()]));
  return { daysAgo: (days) => daysAgo.get(days) ?? '', thisMonth, lastMonth: monthOf(Date.parse(thisMonth) - 1) };
}

interface Recent extends Boundaries {
  stretches: Stretch[];
}

/** All the figures of a page of products come from one pass over the longest of their spans. */
async function recentOf(products: readonly number[], { database, calendar }: Context): Promise<Map<number, Recent>> {
  const boundaries = boundariesAt(Date.now(), calendar);
  const moments = [...RECENT_DAYS.map(boundaries.daysAgo), boundaries.thisMonth, boundaries.lastMonth].sort();
  const stretches = await database.transaction(async (tx) => {
    const { bind, values } = new Parameters();
    const rows = await movementTotals.rows(
      tx,
      {
        since: moments[0] ?? null,
        until: null,
        only: { product: products },
        divides: ({ since, until }) => moments.some((moment) => since < moment && moment < until),
      },
      ['sold', 'consumed'],
      bind,
    );
    const starts = `${bind(moments)}::timestamptz[]`;
    return tx.query<Stretch>(
      `SELECT product, (${starts})[width_bucket(at, ${starts})] AS since, sum(sold) AS sold, sum(consumed) AS consumed
       FROM (${rows}) r WHERE sold <> 0 OR consumed <> 0 GROUP BY product, width_bucket(at, ${starts})`,
      values,
    );
  }, ONE_SNAPSHOT);
  const byProduct = groupBy(stretches, ({ product }) => product);
  return new Map(products.map((product) => [product, { ...boundaries, stretches: byProduct.get(product) ?? [] }]));
}

function figure(label: string, about: string, read: (recent: Recent) => Decimal): Field<EntityKey> {
  return field.quantity(label, about, {
    get: async ({ key }, context) => {
      if (Number(key) === field.MULTIPLE_PRODUCTS) return null;
      const recent = await context.load('recent sales', Number(key), (products) => recentOf(products, context));
      return recent && read(recent);
    },
  });
}

const from = ({ stretches }: Recent, moment: Instant, amount: 'sold' | 'consumed'): Decimal =>
  decimal.sum(stretches.filter(({ since }) => since >= moment).map((stretch) => stretch[amount]));

const consumption = (recent: Recent): Decimal => from(recent, recent.daysAgo(DEMAND_DAYS), 'consumed');
const demand = (recent: Recent): Decimal =>
  decimal.add(from(recent, recent.daysAgo(DEMAND_DAYS), 'sold'), consumption(recent));

/** What a product has sold and used of late. Returns take nothing off. */
export const salesFields: Fields<EntityKey> = {
  ...Object.fromEntries(
    RECENT_DAYS.map((days) => [
      `salesLast${days}Days`,
      figure(`Sales last ${days} days`, `Units shipped to customers in the ${days} × 24 hours until now.`, (recent) =>
        from(recent, recent.daysAgo(days), 'sold'),
      ),
    ]),
  ),
  salesThisMonth: figure('Sales this month', 'Units shipped to customers in this calendar month.', (recent) =>
    from(recent, recent.thisMonth, 'sold'),
  ),
  salesLastMonth: figure('Sales last month', 'Units shipped to customers in the last calendar month.', (recent) =>
    decimal.subtract(from(recent, recent.lastMonth, 'sold'), from(recent, recent.thisMonth, 'sold')),
  ),
  consumptionQuantity: figure(
    'Consumption',
    `Units that builds consumed in the last ${DEMAND_DAYS} days.`,
    consumption,
  ),
  demandQuantity: figure('Demand', `Units shipped to customers or consumed in the last ${DEMAND_DAYS} days.`, demand),
  demandPerDay: figure('Demand per day', `\`demandQuantity\` divided by ${DEMAND_DAYS}.`, (recent) =>
    decimal.divide(demand(recent), String(DEMAND_DAYS)),
  ),
};
