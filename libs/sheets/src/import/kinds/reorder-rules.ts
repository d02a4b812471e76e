import { decimal, filled, fold, groupBy } from '@tallyhouse/domain';
import { allOf } from '../../pages';
import { type Entry, type Field, type Kind, LOCATION, PRODUCT, TITLE, choice } from '../kind';
import { type Planner, setting } from '../planner';
import { Facilities } from '../references/facilities';
import { resolveProducts } from '../references/products';
import { agreed, changeOf, wholeNumber } from './settings';

const fields = {
  product: PRODUCT,
  title: TITLE,
  location: LOCATION,
  method: {
    label: 'Method',
    type: 'text',
    headings: 'reorder method, reorder calculation method; rule',
    read: choice({
      FORECAST: 'forecast',
      VELOCITY: 'sales velocity, velocity',
      MIN_MAX: 'minimum and maximum, min max, min and max',
      NONE: 'never, none, no, do not reorder',
    }),
  },
  minimum: {
    label: 'Minimum',
    type: 'number',
    headings:
      'min, min qty, min quantity, minimum quantity, min stock, minimum stock, reorder point, reorder level, std reorder point, mindestbestand',
  },
  maximum: {
    label: 'Maximum',
    type: 'number',
    headings:
      'max, max qty, max quantity, maximum quantity, max stock, maximum stock, order up to, reorder point max, std reorder point max',
  },
  reorderQuantity: {
    label: 'Reorder quantity',
    type: 'number',
    headings: 'reorder qty, order quantity, order qty',
    internal: true,
  },
  safetyDays: { label: 'Safety days', type: 'number', headings: 'safety stock days, days of safety stock' },
  coverDays: { label: 'Cover days', type: 'number', headings: 'days of cover, days of stock, days of inventory' },
  serviceLevel: { label: 'Service level', type: 'number', percent: true },
} satisfies Record<string, Field>;

type Row = Entry<keyof typeof fields>;

const SETTINGS = ['method', 'minimum', 'maximum', 'safetyDays', 'coverDays', 'serviceLevel'] as const;

type Stored = Record<(typeof SETTINGS)[number], string | number | null> & {
  product: { productId: string };
  location: { facilityUrl: string } | null;
};

export const reorderRules: Kind<keyof typeof fields> = {
  label: 'Reorder rules',
  about: 'One row per product, or per product and location. A row with no location is for the company as a whole.',
  role: 'operator',
  fields,
  subjects: ['quantity'],
  together: { noun: 'rule', keyOf: ({ product = '', location = '' }) => fold(`${product}\n${location}`) },
  options: ['location', 'createProducts'],
  async plan(entries, planner) {
    const mentions = entries.map(({ row, product, title }) => ({ row, field: 'product', code: product, title }));
    const productOf = await resolveProducts(planner, mentions);
    const facilities = await Facilities.load(planner);
    const selection = `product { productId } location { facilityUrl } ${SETTINGS.join(' ')}`;
    const all = await allOf<Stored>(planner.api, { list: 'reorderRule', selection });
    const stored = new Map(all.map((each) => [`${each.product.productId}\n${each.location?.facilityUrl}`, each]));

    const rows = entries.flatMap((entry) => {
      const name = entry.location ?? planner.options.location;
      const [row, field] = entry.location ? [entry.row, 'location'] : [null, null];
      const place = name ? (facilities.find(name) ?? facilities.named(row, field, name)) : undefined;
      if (place?.parentFacilityUrl)
        planner.problem(
          row,
          field,
          `${place.name} is a sublocation. Name its location, ${facilities.locationOf(place).name}.`,
        );
      const product = productOf(entry.product)?.productId;
      return product && (place || !name) ? { entry, product, place, key: `${product}\n${place?.facilityUrl}` } : [];
    });
    await planner.each([...groupBy(rows, ({ key }) => key)], ([key, same]) => {
      const [{ entry, product, place }] = same as [(typeof rows)[number]];
      const own = same.map((each) => each.entry);
      const values = settingsOf(own, stored.get(key), planner);
      if (!values) return planner.notice('Rows that set nothing are left out', entry.row);
      planner.changes.push(
        changeOf(
          {
            noun: 'reorder rule',
            name: place ? `${product} at ${place.name}` : product,
            rows: own.map(({ row }) => row),
          },
          values,
          stored.get(key),
          setting('reorderRuleSet', { product, location: place?.facilityUrl, ...values }, 'ReorderRuleInput'),
        ),
      );
    });
  },
};

/** With no method, a row's figures say which is meant. */
function settingsOf(rows: Row[], before: Stored | undefined, planner: Planner): Record<string, unknown> | undefined {
  const row = rows[0]?.row ?? null;
  const given = agreed(rows, [...SETTINGS, 'reorderQuantity'], planner);
  if (!Object.keys(given).length) return undefined;
  const old = (name: 'minimum' | 'maximum'): string | undefined =>
    before?.[name] == null ? undefined : decimal.parse(before[name]);
  const low = given.minimum ?? old('minimum');
  const maximum = given.maximum ?? (low && given.reorderQuantity && decimal.add(low, given.reorderQuantity));
  const high = maximum ?? old('maximum');
  const implied =
    (given.minimum ?? maximum) ? 'MIN_MAX' : given.safetyDays ? 'VELOCITY' : given.serviceLevel && 'FORECAST';
  const method = given.method ?? implied ?? before?.method ?? 'FORECAST';
  if (method === 'MIN_MAX' && !low) planner.problem(row, 'minimum', 'A maximum needs a minimum beside it.');
  if (method === 'MIN_MAX' && !high)
    planner.problem(row, 'maximum', 'A minimum needs a maximum, or a reorder quantity, beside it.');
  if (method === 'MIN_MAX' && low && high && decimal.compare(high, low) < 0)
    planner.problem(row, 'maximum', `The maximum of ${high} is below the minimum of ${low}.`);
  return filled({
    method,
    minimum: given.minimum,
    maximum,
    safetyDays: wholeNumber(rows, 'safetyDays', [0, 730], planner),
    coverDays: wholeNumber(rows, 'coverDays', [0, 730], planner),
    serviceLevel: given.serviceLevel && serviceLevelOf(given.serviceLevel, row, planner),
  });
}

/** 95, 95% and 0.95 are the same. */
function serviceLevelOf(text: string, row: number | null, planner: Planner): string {
  const figure = text.replace('%', '');
  const level = figure !== text || Number(figure) > 1 ? decimal.divide(figure, '100') : figure;
  if (!(Number(level) > 0 && Number(level) < 1))
    planner.problem(
      row,
      'serviceLevel',
      `A service level is above 0% and below 100%, but this is ${text}. Write it like 95%.`,
    );
  return level;
}
