import { type RowFields, field, objectType } from '@tallyhouse/collections';
import { ONE_SNAPSHOT } from '@tallyhouse/day-totals';
import {
  DAY_MS,
  type Instant,
  type Scaled,
  entryOf,
  fromScaled,
  idOfDocument,
  invalid,
  kindOfDocument,
  total,
} from '@tallyhouse/domain';
import { type Args, type Context, DATE_SCALAR, type GraphPart, described } from '@tallyhouse/graph';
import { AS_OF_ARG, asOfIn, poolsOf } from '../valuation/pools';
import { layersAt } from './age-layers';
import type { Layer } from './age.rules';
import { productRowFields } from './product-row';
import { SCOPE_ARGS, scopeOf } from './scope';
import { shareOfValue } from './worth';

const USUAL_BANDS = [30, 60, 90, 180, 365];
const MAX_BANDS = 20;

type Receipt = Layer & { days: number; value: Scaled };

interface Stock {
  receipts: Receipt[];
  /** The last day of each band but the oldest. */
  limits: number[];
}

type Band = Pick<Stock, 'receipts'> & { fromDays: number; toDays: number | null };

const sumFields: RowFields<Pick<Stock, 'receipts'>> = {
  units: field.quantity('Units', 'Units on hand, packed and in transit.', {
    get: ({ receipts }) => fromScaled(total(receipts, ({ units }) => units)),
  }),
  value: field.money('Value', "Their share of their product's value.", {
    cost: true,
    get: ({ receipts }) => fromScaled(total(receipts, ({ value }) => value)),
  }),
};

const bandType = objectType<Band>('StockAgeBand', 'The stock of one range of ages.', {
  fromDays: field.plain('Int!', 'From', 'Its least age, in days.'),
  toDays: field.plain('Int', 'To', 'Its greatest age. Null for the oldest band.'),
  ...sumFields,
});

function bandsOf({ receipts, limits }: Stock): Band[] {
  return [...limits, null].map((toDays, i) => {
    const fromDays = (limits[i - 1] ?? -1) + 1;
    return { fromDays, toDays, receipts: receipts.filter(({ days }) => days >= fromDays && days <= (toDays ?? days)) };
  });
}

function averageAge({ receipts }: Stock): number | null {
  const units = total(receipts, (each) => each.units);
  return units ? Math.round(Number(total(receipts, (each) => each.units * BigInt(each.days))) / Number(units)) : null;
}

const stockFields: RowFields<Stock> = {
  ...sumFields,
  averageAge: field.quantity('Average age', 'The mean age of a unit, in whole days.', { get: averageAge }),
  bands: field.list(bandType, 'Bands', 'The stock by age, youngest first.', { get: bandsOf }),
};

const receiptType = objectType<Receipt>('StockAgeReceipt', 'What is left of one receipt, in one lot and location.', {
  date: field.date('Received', 'When it came into the company.', { get: ({ at }) => at }),
  days: field.plain('Int!', 'Age', 'Its age in days.'),
  documentId: field.text('Document', 'The id of the document that brought it.', {
    get: ({ document }) => idOfDocument(document),
  }),
  documentUrl: field.text('Document URL', 'The URL of that document.', {
    get: ({ document }, context) => context.url(kindOfDocument(document), idOfDocument(document)),
  }),
  location: field.relation('Facility', 'Location', 'Where it is held.'),
  lotId: field.text('Lot', 'Its lot or serial number.', { get: ({ lot }) => lot || null }),
  units: field.quantity('Units', 'The units that are left.', { get: ({ units }) => fromScaled(units) }),
  value: field.money('Value', "Their share of their product's value.", {
    cost: true,
    get: ({ value }) => fromScaled(value),
  }),
});

type Row = Stock & { product: number };

const rowType = objectType<Row>('StockAgeRow', "How old one product's stock is.", {
  ...productRowFields,
  ...stockFields,
  oldestReceipt: field.date('Oldest receipt', 'When its oldest units came.', { get: (row) => row.receipts.at(-1)?.at }),
  receipts: field.list(receiptType, 'Receipts', 'The receipts that its stock is from, newest first.'),
});

type Report = Stock & { rows: Row[] };

export const stockAgeReportType = objectType<Report>('StockAgeReport', 'How old the stock is.', {
  ...stockFields,
  rows: field.list(rowType, 'Rows', 'The products that have stock, the one with the oldest units first.'),
});

export const stockAgePart: GraphPart = {
  definitions: [DATE_SCALAR],
  queries: [
    described(
      "Stock by the age of its receipt. Each lot's oldest units are taken to leave first, and a transfer keeps their age.",
      `stockAgeReport(${[
        AS_OF_ARG,
        ...SCOPE_ARGS,
        described(
          'The greatest age of each band, in rising days. One more holds the rest.',
          `bands: [Int!] = [${USUAL_BANDS.join(', ')}]`,
        ),
      ].join(' ')}): StockAgeReport`,
    ),
  ],
  resolvers: { Query: { stockAgeReport: (_: unknown, args: Args, context: Context) => stockAge(args, context) } },
};

async function stockAge(args: Args, context: Context): Promise<Report> {
  const { database, calendar } = context;
  const limits = (args['bands'] ?? USUAL_BANDS) as number[];
  if (limits.length > MAX_BANDS || limits.some((days, i) => days <= (limits[i - 1] ?? -1)))
    throw invalid(`Give up to ${MAX_BANDS} bands as rising numbers of days, such as [30, 90].`, 'bands');
  const { location, product } = await scopeOf(args, context);
  const asOf = asOfIn(args, context);
  const [layers, pools] = await database.transaction(async (tx) => {
    const found = await layersAt(tx, asOf ?? 'infinity', product);
    return [found, await poolsOf(tx, [...found.keys()], asOf)] as const;
  }, ONE_SNAPSHOT);

  const dayNumbers = new Map<Instant, number>();
  const dayNumber = (at: Instant): number => entryOf(dayNumbers, at, () => Date.parse(calendar.dayOf(at)) / DAY_MS);
  const today = dayNumber(asOf ?? new Date().toISOString());
  const rows = [...layers].map(([key, all]): Row => {
    let [units, value] = [0n, 0n];
    // Each takes the rise in the running value, so that rounding loses nothing.
    const receipts = all.map((layer): Receipt => {
      const before = value;
      value = shareOfValue(pools.get(key), (units += layer.units));
      return Object.assign(layer, { days: Math.max(0, today - dayNumber(layer.at)), value: value - before });
    });
    return { product: key, limits, receipts: receipts.filter((each) => !location || location.includes(each.location)) };
  });
  const oldest = ({ receipts }: Row): number => receipts.at(-1)?.days ?? 0;
  return {
    limits,
    receipts: rows.flatMap(({ receipts }) => receipts),
    rows: rows.filter(({ receipts }) => receipts.length).sort((a, b) => oldest(b) - oldest(a) || a.product - b.product),
  };
}
