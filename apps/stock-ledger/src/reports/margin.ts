import { type RowFields, field, filter, objectType } from '@tallyhouse/collections';
import { NO_PARTY, type RevenueRequest, revenueQuestion } from '@tallyhouse/contracts';
import { ONE_SNAPSHOT } from '@tallyhouse/day-totals';
import {
  type Instant,
  ONE,
  Refusal,
  type Scaled,
  entryOf,
  fold,
  fromScaled,
  idOfDocument,
  kindOfDocument,
  proportion,
  toScaled,
  total,
} from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, described, enumDefinition, figure } from '@tallyhouse/graph';
import { salesTotals } from './ledger.totals';
import { SCOPE_ARGS, scopeOf, spanOf } from './scope';

const MAX_SHIPMENTS = 20_000;
const MAX_GROUPS = 200_000;

type Figures = Record<'units' | 'revenue' | 'cost' | 'unpriced', Scaled>;

/** What a row stands for. A null `label` is the group of those that have none. */
interface Heading {
  label: string | null;
  title?: string | null | undefined;
  url?: string;
}

type Row = Figures & Heading & { at: Instant | null };

interface Dimension {
  about: string;
  /** What the ledger groups by, and what shipments do where that differs. */
  by: (context: Context) => [string | { monthIn: string }, RevenueRequest['by']];
  /** Several of those groups may fall in one row. */
  rowOf?: (key: string, context: Context) => string | null;
  heading: (key: string, context: Context) => Heading;
}

const categoryOf = (key: string, { directory }: Context): string | null =>
  directory.products.get(Number(key))?.category || null;

const DIMENSIONS = {
  PRODUCT: {
    about: 'By product.',
    by: () => ['product', 'product'],
    heading: (key, context) => {
      const { sku, title } = context.directory.products.at(Number(key));
      return { label: sku, title, url: context.url('product', sku) };
    },
  },
  CATEGORY: {
    about: "By the product's present category.",
    by: () => ['product', 'product'],
    rowOf: categoryOf,
    heading: (label) => ({ label }),
  },
  CUSTOMER: {
    about: 'By customer.',
    by: () => ['party', 'party'],
    rowOf: (key) => (Number(key) === NO_PARTY ? null : key),
    heading: (key, context) => ({
      label: context.directory.parties.at(Number(key)).name,
      url: context.url('party', key),
    }),
  },
  LOCATION: {
    about: 'By the location that goods left from or came back to.',
    by: () => ['location', 'facility'],
    rowOf: (key, { directory }) => String(directory.locationOf(directory.facilities.at(Number(key))).key),
    heading: (key, context) => ({
      label: context.directory.facilities.at(Number(key)).name,
      url: context.url('facility', key),
    }),
  },
  MONTH: {
    about: "By month, in the company's time zone.",
    by: ({ calendar }) => [{ monthIn: calendar.timeZone }, { monthIn: calendar.timeZone }],
    heading: (label) => ({ label }),
  },
  DOCUMENT: {
    about: `By the shipment, or other document, behind the figures. There may be ${figure(MAX_SHIPMENTS)} of them.`,
    by: () => ['document', 'document'],
    heading: (ref, context) => ({
      label: idOfDocument(ref),
      url: context.url(kindOfDocument(ref), idOfDocument(ref)),
    }),
  },
} satisfies Record<string, Dimension>;

const marginOf = ({ revenue, cost }: Figures): Scaled => revenue - cost;

const figureFields: RowFields<Figures> = {
  units: field.quantity('Units', 'Units shipped to customers, less those that came back.', {
    get: ({ units }) => fromScaled(units),
  }),
  revenue: field.money(
    'Revenue',
    "Sales less customer returns, with their shipments' charges and discounts, in the company's currency.",
    { get: ({ revenue }) => fromScaled(revenue) },
  ),
  cost: field.money('Cost', "What the journal's Cost of sales account has for them.", {
    get: ({ cost }) => fromScaled(cost),
  }),
  margin: field.money('Margin', 'Revenue less cost.', { get: (row) => fromScaled(marginOf(row)) }),
  marginPercent: field.money('Margin %', 'The margin as a percentage of revenue. Null unless revenue is above zero.', {
    get: (row) => (row.revenue > 0n ? fromScaled(proportion(100n * ONE, marginOf(row), row.revenue)) : null),
  }),
  unpricedUnits: field.quantity(
    'Unpriced units',
    'Units that were sold or returned with no price, and so count as free.',
    {
      get: ({ unpriced }) => fromScaled(unpriced),
    },
  ),
};

const rowType = objectType<Row>(
  'MarginRow',
  'What one product, category, customer, location, month or document earned.',
  {
    label: field.text('Name', 'Its SKU, name or id, or a month as `2026-04`. Null for no category or no customer.'),
    title: field.text('Title', "A product's title."),
    url: field.text('URL', 'The URL of its record, if it has one.'),
    date: field.date('Date', "A document's date.", { get: (row) => row.at }),
    ...figureFields,
  },
);

type Report = Figures & { rows: Row[] };

export const marginReportType = objectType<Report>('MarginReport', 'What was earned in a period.', {
  ...figureFields,
  rows: field.list(
    rowType,
    'Rows',
    'Months and documents in date order, others by falling margin. They add up to the totals.',
  ),
});

export const marginPart: GraphPart = {
  definitions: [
    enumDefinition(
      'MarginDimension',
      'A way to break a margin report down.',
      Object.fromEntries(Object.entries(DIMENSIONS).map(([name, { about }]) => [name, about])),
    ),
  ],
  queries: [
    described(
      'Revenue, cost and margin, net of customer returns. Needs the permission to see costs.',
      `marginReport(${[
        described('The days on which goods left or came back. By default, all.', 'dateRange: dateRangeInput'),
        ...SCOPE_ARGS,
        described('Only sales to these customers. "" stands for no customer.', 'customer: [String]'),
        described('What a row stands for.', 'groupBy: MarginDimension = PRODUCT'),
      ].join(' ')}): MarginReport`,
    ),
  ],
  resolvers: { Query: { marginReport: (_: unknown, args: Args, context: Context) => marginReport(args, context) } },
};

async function marginReport(args: Args, context: Context): Promise<Report> {
  context.requireCosts('A margin report');
  const { database, directory, peers } = context;
  const name = (args['groupBy'] ?? 'PRODUCT') as keyof typeof DIMENSIONS;
  const dimension: Dimension = DIMENSIONS[name];
  const [byInLedger, byInShipments] = dimension.by(context);
  const { location, product } = await scopeOf(args, context);
  const party = await filter.partyKeysOrNone(args['customer'], context);
  const most = name === 'DOCUMENT' ? MAX_SHIPMENTS : MAX_GROUPS;
  const common = { ...spanOf(args['dateRange'], context), limit: most + 1 };
  const [costs, revenues] = await Promise.all([
    database.transaction(
      (tx) => salesTotals.totals(tx, { ...common, by: byInLedger, only: { location, party, product } }),
      ONE_SNAPSHOT,
    ),
    peers.ask('shipments', revenueQuestion, {
      ...common,
      by: byInShipments,
      only: { facility: location && directory.withSublocations(location), party, product },
    }),
  ]);
  if (Math.max(costs.length, revenues.length) > most)
    throw new Refusal(
      'LIMIT_EXCEEDED',
      `This report has a limit of ${figure(most)} rows. Choose fewer days, or add a filter.`,
    );

  const rows = await directory.resolving(() => {
    const found = new Map<string | null, Row>();
    const rowFor = (group: string | null): Row => {
      const key = group !== null && dimension.rowOf ? dimension.rowOf(group, context) : group;
      // The filter takes a category in any letter case, so its row does too.
      return entryOf(found, name === 'CATEGORY' && key ? fold(key) : key, () => ({
        units: 0n,
        revenue: 0n,
        cost: 0n,
        unpriced: 0n,
        at: null,
        ...(key === null ? { label: null } : dimension.heading(key, context)),
      }));
    };
    for (const { key, at, units, cost } of costs) {
      const row = rowFor(key);
      row.units += toScaled(units);
      row.cost += toScaled(cost);
      if (name === 'DOCUMENT') row.at = at;
    }
    for (const { key, revenue, unpriced } of revenues) {
      const row = rowFor(key);
      row.revenue += toScaled(revenue);
      row.unpriced += toScaled(unpriced);
    }
    return [...found.values()];
  });
  const inTime = (a: Row, b: Row): number => `${a.at} ${a.label}`.localeCompare(`${b.at} ${b.label}`);
  rows.sort(
    (a, b) => (name === 'MONTH' || name === 'DOCUMENT' ? 0 : Number(marginOf(b) - marginOf(a))) || inTime(a, b),
  );
  const sum = (part: keyof Figures): Scaled => total(rows, (row) => row[part]);
  return { units: sum('units'), revenue: sum('revenue'), cost: sum('cost'), unpriced: sum('unpriced'), rows };
}
