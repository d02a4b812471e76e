import { type EntityKey, type Field, extension, field, objectType } from '@tallyhouse/collections';
import { entryOf, fromScaled, invalid, parseDate, present } from '@tallyhouse/domain';
import { type Args, type Context, DATE_SCALAR, described } from '@tallyhouse/graph';
import { forecastOf } from '../forecast/forecast';
import type { Shop } from '../forecast/shop';
import { dateOfDay, dayNumber } from '../past/days';
import { pastOf } from '../past/past-keeper';
import { DEFAULTS } from '../rule/rule.entity';
import { checkServiceLevel } from '../rule/rule.rules';
import { plan } from '../suggestion/plan';
import { type Suggestion, quantityOf } from '../suggestion/suggestion';
import { daysLeftOf } from '../suggestion/suggestion.rows';
import { demandHistoryField, readDays } from './demand-history';

const MAX_DAYS = 730;

interface DemandForecast {
  expected: number;
  atServiceLevel: number;
}

const forecastType = objectType<DemandForecast>('DemandForecast', 'The demand to come, in units.', {
  expected: field.plain('Float!', 'Expected', 'Its mean.'),
  atServiceLevel: field.plain(
    'Float!',
    'At service level',
    'What it will not exceed, with the chance that was asked for.',
  ),
});

interface Asked {
  days: number;
  level: number;
  last: number;
  today: number;
}

/** Every product of a page has the same arguments, and reading a date is slow. */
const asked = new WeakMap<Context, Map<string, Asked>>();

function readAsked({ days, serviceLevel, asOf }: Args, { calendar }: Context): Asked {
  const today = dayNumber(calendar, new Date().toISOString());
  const date = asOf == null ? null : parseDate(asOf);
  const day = date === null ? today : dayNumber(calendar, date);
  if (day > today) throw invalid("asOf is in the future. Use today's date or an earlier one.", 'asOf');
  // The copy holds whole days, and nothing after the moment may count.
  const last = date !== null && calendar.endOf(date) < calendar.endOf(dateOfDay(day)) ? day - 1 : day;
  const level = checkServiceLevel(Number(serviceLevel ?? DEFAULTS.serviceLevel));
  return { days: readDays(days, MAX_DAYS), level, last, today };
}

async function demandForecast({ key }: EntityKey, context: Context, args: Args): Promise<DemandForecast> {
  const known = asked.get(context) ?? new Map<string, Asked>();
  asked.set(context, known);
  const { days, level, last, today } = entryOf(known, JSON.stringify(args), () => readAsked(args, context));
  const past = await pastOf(context);
  // Each date costs a pass over every product, so other requests get a turn before each.
  const shop = await context.load('shop', last, async (dates) => {
    const shops = new Map<number, Shop>();
    for (const date of dates) shops.set(date, await context.budget.pause().then(() => past.shop(date, today)));
    return shops;
  });
  const outlook = forecastOf(past.of(Number(key)).company, present(shop, 'a shop')).over(days);
  return { expected: rounded(outlook.expected), atServiceLevel: rounded(outlook.atLevel(level)) };
}

const rounded = (units: number): number => Number(units.toFixed(3));

/** The company's suggestion for a product, due or not. An inactive product has none. */
function planned({ key }: EntityKey, context: Context): Promise<Suggestion | undefined> {
  return context.load('company plan', Number(key), async (products) => {
    const { suggestions } = await plan(context, products);
    return new Map(suggestions.filter(({ location }) => location === null).map((each) => [each.product.key, each]));
  });
}

function figure(
  label: string,
  about: string,
  of: (suggestion: Suggestion) => string | number | null,
): Field<EntityKey> {
  return field.quantity(label, about, {
    get: async (row, context) => {
      const suggestion = await planned(row, context);
      return suggestion && of(suggestion);
    },
  });
}

/** Shows as `24 d`. */
function inDays(made: Field<EntityKey>): Field<EntityKey> {
  const format = present(made.format, 'a format');
  return { ...made, format: { ...format, display: (days, calendar) => `${format.display(days, calendar)} d` } };
}

function supplierAt(place: number, word: string): Field<EntityKey> {
  return field.relation(
    'Party',
    `Supplier ${place + 1}`,
    `Its ${word} supplier by rank.${place ? '' : ' With none set, that of its last purchase.'}`,
    {
      get: async ({ key }, context) => {
        const listed = context.directory.suppliersOf(Number(key));
        if (listed.length || place) return listed[place]?.supplier;
        return (await pastOf(context)).of(Number(key)).lastPurchase?.supplier;
      },
    },
  );
}

export const productExtension = extension('Product', {
  demandForecast: field.nested(
    forecastType,
    'Demand forecast',
    "The whole company's demand in the days after `asOf`, from what happened through `asOf` alone.",
    {
      args: [
        described(`How many days, up to ${MAX_DAYS}.`, 'days: Int!'),
        described('Above 0 and below 1.', `serviceLevel: Float = ${DEFAULTS.serviceLevel}`),
        described(
          'The last day to go by. By default today. With a time, the last day that was over by then.',
          'asOf: Date',
        ),
      ],
      definitions: [DATE_SCALAR],
      get: demandForecast,
    },
  ),
  demandHistory: demandHistoryField<EntityKey>(
    async ({ key }, context) => (await pastOf(context)).of(Number(key)).company,
  ),
  supplier1: supplierAt(0, 'first'),
  supplier2: supplierAt(1, 'second'),
  supplier3: supplierAt(2, 'third'),
  leadTime: figure(
    'Lead time',
    'The days from ordering to having it: promised, else measured, else 14.',
    ({ source }) => source.leadDays,
  ),
  stockoutDays: inDays(
    figure('Stockout days', 'The days that its sellable stock will last. Null with no demand.', daysLeftOf),
  ),
  reorderQuantityToOrder: figure(
    'Quantity to order',
    'The units suggested for the company as a whole. Zero if it is not due.',
    (each) => fromScaled(quantityOf(each)),
  ),
  stdReorderLevel: figure(
    'Reorder point',
    'Its reorder point for the company as a whole.',
    ({ limits }) => limits && fromScaled(limits.point),
  ),
  stdReorderQuantity: figure(
    'Reorder quantity',
    'Its maximum less its reorder point.',
    ({ limits }) => limits && fromScaled(limits.maximum - limits.point),
  ),
  reorderQuantity: field.sameAs('stdReorderQuantity'),
  safetyStockDays: figure(
    'Safety stock days',
    "The days of demand that its reorder point holds beyond the lead time's.",
    ({ safetyDays }) => safetyDays,
  ),
});
