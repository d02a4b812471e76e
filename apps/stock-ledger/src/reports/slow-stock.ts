import { type RowFields, field, objectType } from '@tallyhouse/collections';
import { revenueQuestion } from '@tallyhouse/contracts';
import { Parameters, type Queryable } from '@tallyhouse/database';
import { type DaySpan, ONE_SNAPSHOT } from '@tallyhouse/day-totals';
import {
  DAY_MS,
  type Decimal,
  type Instant,
  type Scaled,
  codesOf,
  fromScaled,
  invalid,
  toScaled,
  total,
} from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, described } from '@tallyhouse/graph';
import { isLive } from '../entry/codes';
import { poolsOf } from '../valuation/pools';
import { ABC_CLASSES, type AbcClass, abcClasses } from './abc.rules';
import { movementTotals } from './ledger.totals';
import { productRowFields } from './product-row';
import { SCOPE_ARGS, type Scope, justAfter, scopeOf, spanOf } from './scope';
import { shareOfValue } from './worth';

const USUAL_DAYS = 90;
const MAX_PRODUCTS = 1_000_000;

interface Movement {
  product: number;
  units: Decimal;
  averageUnits: Decimal;
  unitsSold: Decimal;
  unitsConsumed: Decimal;
  lastSale: Instant | null;
  lastConsumed: Instant | null;
}

interface Row extends Movement {
  revenue: Scaled;
  value: Scaled;
  abcClass: AbcClass;
  daysOfCover: number | null;
  turnover: number | null;
}

type Group = { rows: Row[] };

const unitsOut = ({ unitsSold, unitsConsumed }: Movement): number => Number(unitsSold) + Number(unitsConsumed);
const isIdle = (row: Row): boolean => Number(row.units) > 0 && unitsOut(row) <= 0;
const rounded = (value: number, places: number): number => Number(value.toFixed(places));

const rowType = objectType<Row>('SlowStockRow', 'How fast one product went out in a period.', {
  ...productRowFields,
  units: field.quantity('Units', 'Units on hand, packed and in transit when the period ended.'),
  value: field.money('Value', 'What those units were worth.', { cost: true, get: (row) => fromScaled(row.value) }),
  unitsSold: field.quantity('Units sold', 'Units shipped to customers in the period.'),
  unitsConsumed: field.quantity('Units consumed', 'Units that builds consumed in the period.'),
  revenue: field.money('Revenue', 'Its sales less its returns in the period.', {
    get: (row) => fromScaled(row.revenue),
  }),
  lastSale: field.date('Last sale', 'When it last went to a customer, in the period or before.'),
  lastConsumed: field.date('Last consumed', 'When a build last consumed it, in the period or before.'),
  daysOfCover: field.quantity(
    'Days of cover',
    "How long its units would last at the period's pace. Null if none went out.",
  ),
  turnover: field.quantity(
    'Turnover',
    'Units sold and consumed, as a yearly rate, over the average that was held. Null if none were held.',
  ),
  abcClass: field.option('ABC class', 'A made the first 80% of revenue, B the next 15%, and C the rest.', ABC_CLASSES),
  idle: field.flag('Idle', 'Whether it has stock, and none was sold or consumed in the period.', { get: isIdle }),
});

const valueOf = (rows: Row[]): Decimal => fromScaled(total(rows, ({ value }) => value));

const groupFields: RowFields<Group> = {
  products: field.quantity('Products', 'How many products there are.', { get: ({ rows }) => rows.length }),
  revenue: field.money('Revenue', 'Their sales less their returns.', {
    get: ({ rows }) => fromScaled(total(rows, ({ revenue }) => revenue)),
  }),
  value: field.money('Value', 'What their stock was worth.', { cost: true, get: ({ rows }) => valueOf(rows) }),
  idleProducts: field.quantity('Idle products', 'How many of them are idle.', {
    get: ({ rows }) => rows.filter(isIdle).length,
  }),
  idleValue: field.money('Idle value', 'The value that is tied up in those.', {
    cost: true,
    get: ({ rows }) => valueOf(rows.filter(isIdle)),
  }),
};

const classType = objectType<Group & { abcClass: AbcClass }>('AbcClassTotals', 'The products of one ABC class.', {
  abcClass: field.option('ABC class', 'The class.', ABC_CLASSES),
  ...groupFields,
});

export const slowStockReportType = objectType<Group>('SlowStockReport', 'What is selling, and what is not.', {
  ...groupFields,
  classes: field.list(classType, 'Classes', 'The totals of A, B and C.', {
    get: ({ rows }) =>
      codesOf(ABC_CLASSES).map((abcClass) => ({ abcClass, rows: rows.filter((row) => row.abcClass === abcClass) })),
  }),
  rows: field.list(
    rowType,
    'Rows',
    'The products that had stock, sales or returns. Idle ones come first, then the longest cover.',
  ),
});

export const slowStockPart: GraphPart = {
  definitions: [],
  queries: [
    described(
      'How fast each product goes out, and the value that is tied up in it.',
      `slowStockReport(${[
        described(`The period. By default it ends now, and is ${USUAL_DAYS} days long.`, 'dateRange: dateRangeInput'),
        ...SCOPE_ARGS,
      ].join(' ')}): SlowStockReport`,
    ),
  ],
  resolvers: { Query: { slowStockReport: (_: unknown, args: Args, context: Context) => slowStock(args, context) } },
};

/** Days that are yet to come would thin out the pace. */
function periodOf(args: Args, context: Context): DaySpan {
  const asked = spanOf(args['dateRange'], context);
  const now = justAfter(new Date().toISOString());
  const until = asked.until && asked.until < now ? asked.until : now;
  const since = asked.since ?? new Date(Date.parse(until) - USUAL_DAYS * DAY_MS).toISOString();
  if (since >= until) throw invalid('The range begins in the future. Begin it today or earlier.', 'dateRange');
  return { since, until };
}

async function slowStock(args: Args, context: Context): Promise<Group> {
  const { database, directory, peers } = context;
  const period = periodOf(args, context);
  const scope = await scopeOf(args, context);
  const [[movements, pools], sales] = await Promise.all([
    database.transaction(async (tx) => {
      const found = await movementsIn(tx, period, scope);
      const end = new Date(Date.parse(period.until) - 1).toISOString();
      return [
        found,
        await poolsOf(
          tx,
          found.map(({ product }) => product),
          end,
        ),
      ] as const;
    }, ONE_SNAPSHOT),
    // A product's class is its rank among all products, whichever are shown.
    peers.ask('shipments', revenueQuestion, {
      ...period,
      by: 'product',
      only: { facility: scope.location && directory.withSublocations(scope.location), party: null, product: null },
      limit: MAX_PRODUCTS,
    }),
  ]);
  const revenues = new Map(sales.map(({ key, revenue }) => [Number(key), toScaled(revenue)]));
  const classes = abcClasses(revenues);
  const days = (Date.parse(period.until) - Date.parse(period.since)) / DAY_MS;
  const rows = movements
    .filter((each) => Number(each.units) || unitsOut(each) || revenues.get(each.product))
    .map((each): Row => {
      const [perDay, held, average] = [unitsOut(each) / days, Number(each.units), Number(each.averageUnits)];
      return Object.assign(each, {
        revenue: revenues.get(each.product) ?? 0n,
        value: shareOfValue(pools.get(each.product), toScaled(each.units)),
        abcClass: classes.get(each.product) ?? 'C',
        daysOfCover: perDay > 0 ? rounded(Math.max(held, 0) / perDay, 1) : null,
        turnover: average > 0 ? rounded((Math.max(perDay, 0) * 365) / average, 2) : null,
      });
    });
  const cover = (row: Row): number => (isIdle(row) ? Number.MAX_VALUE : (row.daysOfCover ?? 0));
  const lastOut = (row: Row): number =>
    Math.max(Date.parse(row.lastSale ?? '') || 0, Date.parse(row.lastConsumed ?? '') || 0);
  return { rows: rows.sort((a, b) => cover(b) - cover(a) || lastOut(a) - lastOut(b) || a.product - b.product) };
}

/** The day totals say on which day each product last went out, and one look-up then finds the moment. */
async function movementsIn(tx: Queryable, { since, until }: DaySpan, only: Scope): Promise<Movement[]> {
  const { bind, values } = new Parameters();
  const rows = await movementTotals.rows(
    tx,
    { since: null, until, only, divides: (day) => day.since < since && since < day.until },
    ['sold', 'consumed', 'units', 'timed'],
    bind,
  );
  const [begin, end] = [`${bind(since)}::timestamptz`, `${bind(until)}::timestamptz`];
  const place = only.location ? `e.location = ANY(${bind(only.location)})` : 'true';
  const last = (rule: string, day: string): string =>
    `(SELECT max(e.at) FROM entry e WHERE e.product = m.product AND e.at >= ${day} AND e.at < least(${day} + interval '1 day', ${end})
      AND e.rule = '${rule}' AND ${place} AND ${isLive('e')})`;
  const within = (amount: string): string => `coalesce(sum(${amount}) FILTER (WHERE at >= ${begin}), 0)`;
  return tx.query<Movement>(
    `SELECT product, units, sold AS "unitsSold", consumed AS "unitsConsumed",
       round(units - (timed - moved * extract(epoch FROM ${begin})) / extract(epoch FROM ${end} - ${begin}), 6) AS "averageUnits",
       ${last('sale', 'sold_on')} AS "lastSale", ${last('consume', 'consumed_on')} AS "lastConsumed"
     FROM (
       SELECT product, sum(units) AS units, ${within('sold')} AS sold, ${within('consumed')} AS consumed,
         ${within('units')} AS moved, ${within('timed')} AS timed,
         max(at) FILTER (WHERE sold > 0) AS sold_on, max(at) FILTER (WHERE consumed > 0) AS consumed_on
       FROM (${rows}) r GROUP BY product
     ) m`,
    values,
  );
}
