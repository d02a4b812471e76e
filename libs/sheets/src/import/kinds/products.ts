import { distinct, fold, groupBy, invalid, parsePacking } from '@tallyhouse/domain';
import { allOf, lookUp } from '../../pages';
import { quoted, tidy } from '../../read/cell';
import {
  type Entry,
  type Field,
  ITEM_FIELDS,
  type Kind,
  LOCATION,
  MAX_SKU,
  PRODUCT,
  SKU_HEADINGS,
  TITLE,
  TRACKING,
  choice,
  yesOrNo,
} from '../kind';
import { WEIGHT_SUFFIX, weightUnitIn } from '../match/headings';
import { type Planner, once } from '../planner';
import { Facilities } from '../references/facilities';
import { type Product, byCode } from '../references/products';
import { Items } from './lines';
import { planOpening } from './opening-stock';
import { creation, onePerRecord, update } from './records';
import { ON_HAND_HEADINGS } from './stock-fields';

const weightUnit = choice({
  kg: 'kg, kgs, kilogram, kilograms',
  g: 'g, gram, grams',
  lb: 'lb, lbs, pound, pounds',
  oz: 'oz, ounce, ounces',
});
/** A description of this length, in one line, can serve as a name. */
const NAME = /^.{1,200}$/;

const RECORD_FIELDS = {
  productId: {
    ...PRODUCT,
    max: MAX_SKU,
    alias: 'product',
    headings: SKU_HEADINGS,
    doubtful: 'id, reference, ref, model, mpn, barcode',
  },
  title: { ...TITLE, headings: 'product name, item name, product title, part name; name, bezeichnung; product; item' },
  description: {
    label: 'Description',
    type: 'text',
    max: 10_000,
    headings: 'product description, item description; long description; details',
  },
  status: {
    label: 'Status',
    type: 'text',
    headings: 'active, is active',
    read: choice({
      PRODUCT_ACTIVE: 'active, yes, y, true, 1, enabled',
      PRODUCT_INACTIVE: 'inactive, no, n, false, 0, archived, discontinued, disabled',
    }),
  },
  category: {
    label: 'Category',
    type: 'text',
    max: 200,
    headings: 'product category, category name, categories; product group, item group; group',
    doubtful: 'product type',
  },
  manufacturer: { label: 'Manufacturer', type: 'text', max: 200, headings: 'maker; brand' },
  mfgProductId: { label: "Manufacturer's code", type: 'code', max: 200, headings: 'manufacturer part number' },
  notes: { label: 'Notes', type: 'text', max: 10_000, headings: 'internal notes' },
  packing: { label: 'Packing', type: 'text', alias: 'usualPacking', headings: 'case pack', read: parsePacking },
  itemPrice: {
    label: 'Price',
    type: 'number',
    headings:
      'unit price, list price, regular price, sales price, selling price, retail price, preis, prix; sale price',
  },
  standardCost: {
    label: 'Standard cost',
    type: 'number',
    cost: true,
    alias: 'cost',
    headings: 'item cost, cost, unit cost, cost price, cost per item; purchase price, purchase cost',
  },
  costMethod: {
    label: 'Cost method',
    type: 'text',
    headings: 'costing method, valuation method, cost price method',
    read: choice({
      AVERAGE: 'average, moving average, average cost, average cost (avco), avco, weighted average',
      FIFO: 'fifo, first in first out, first in first out (fifo)',
      STANDARD: 'standard, standard cost, standard price, fixed',
    }),
  },
  weight: {
    label: 'Weight',
    type: 'number',
    headings: 'unit weight, item weight, product weight, grams; net weight',
    unit: { pattern: WEIGHT_SUFFIX, field: 'weightUnit' },
  },
  weightUnit: {
    label: 'Weight unit',
    type: 'text',
    headings: 'weight uom, weight units, weight unit measure code, weight unit of measure, unit of weight',
    read: weightUnit,
  },
  cbm: { label: 'Volume in m³', type: 'number', headings: 'cubic metres, cubic meters' },
  neq: { label: 'Net explosive quantity', type: 'number' },
  barcodes: { label: 'Barcodes', type: 'code', headings: 'barcode; upc, ean, ean13, gtin, universal product code' },
  customFields: { label: 'Custom fields', type: 'text', read: checkCustomFields },
  tracking: { label: 'Tracking', type: 'text', read: TRACKING },
} satisfies Record<string, Field>;

const fields = {
  ...RECORD_FIELDS,
  discontinued: {
    label: 'Discontinued',
    type: 'text',
    headings: 'archived, disabled, inactive, obsolete',
    read: yesOrNo,
  },
  quantity: { label: 'Opening stock', type: 'number', alias: 'stock', headings: ON_HAND_HEADINGS, ofStock: true },
  unitCost: { label: 'Average cost', type: 'number', cost: true, headings: 'avg cost', ofStock: true },
  location: { ...LOCATION, ofStock: true },
  sublocation: { ...ITEM_FIELDS.sublocation, ofStock: true },
  lotId: { ...ITEM_FIELDS.lotId, ofStock: true },
} satisfies Record<string, Field>;

type Name = keyof typeof fields;
type Stored = Product & { title: string | null; costMethod: string; standardCost?: number | string | null };

const SELECTION = `productId title(formatter: "none") description(formatter: "none") status category manufacturer mfgProductId notes packing
  itemPrice costMethod weight weightUnit cbm neq barcodes tracking customFields { name value }`;

export const products: Kind<Name> = {
  label: 'Products',
  about: 'One row per product. A known SKU is updated, and an empty cell leaves its value as it is.',
  role: 'operator',
  fields,
  stockField: 'quantity',
  subjects: ['price', 'unit', 'status'],
  together: { noun: 'product', keyOf: ({ productId, quantity }) => quantity && productId && fold(productId) },
  options: ['weightUnit', 'namesAsSkus', 'openingStock', 'location', 'date'],
  async plan(all, planner) {
    const entries = onePerRecord(recordsOf(all, planner), 'productId', ({ productId }) => productId, planner);
    const selection = `${SELECTION} ${planner.caller.seesCosts ? 'standardCost' : ''}`;
    const codes = entries.flatMap((entry) => [entry.productId ?? '', ...barcodesOf(entry)]);
    const known = await storedProducts(codes, selection, planner);
    const owners = new Map([
      ...entries.map(({ productId = '' }) => [fold(productId), productId] as const),
      ...[...known].map(([code, { productId }]) => [code, tidy(productId)] as const),
    ]);
    const unitOf = unitFinder(planner);
    await planner.each(entries, (entry) => {
      const { row, productId = '', ...cells } = entry;
      const stored = known.get(fold(productId));
      const sameCodes = !cells.barcodes || cells.barcodes === tidy(stored?.barcodes.join('; ') ?? '');
      const values = {
        ...cells,
        ...nameFromDescription(entry, stored, planner),
        weightUnit: unitOf(entry, !!stored),
        barcodes: sameCodes ? undefined : barcodesOf(entry),
        customFields: cells.customFields && (JSON.parse(cells.customFields) as unknown),
      };
      claim([productId], 'productId', entry, owners, planner);
      claim(values.barcodes ?? [], 'barcodes', entry, owners, planner);
      checkCosting(entry, stored, planner);
      const sorted = Object.fromEntries(
        Object.keys(RECORD_FIELDS).map((name) => [name, (values as Record<string, unknown>)[name]]),
      );
      planner.changes.push(
        stored
          ? update('product', stored.productId, row, sorted, stored, stored.productId)
          : creation('product', productId, row, sorted, once('productCreate', { ...sorted, productId })),
      );
    });
    if (planner.options.openingStock) await planStock(all, entries, known, planner);
  },
};

/** What the rows say of their products. One with stock in several places comes once for each, and all of those count. */
function recordsOf(entries: Entry<Name>[], { options }: Planner): Entry<Name>[] {
  const records = entries.map(({ quantity, unitCost, location, sublocation, lotId, discontinued, ...record }) => {
    const implied =
      discontinued && (discontinued === 'true' ? 'PRODUCT_INACTIVE' : (record.status ?? 'PRODUCT_ACTIVE'));
    return { ...record, status: implied ?? record.status };
  });
  if (!options.openingStock) return records;
  return [...groupBy(records, ({ row, ...values }) => JSON.stringify(values)).values()].flatMap(
    ([first]) => first ?? [],
  );
}

/** A new method or standard of a stored product is a posting, and not only a detail. */
function checkCosting(
  { row, costMethod, standardCost }: Entry<Name>,
  stored: Stored | undefined,
  planner: Planner,
): void {
  const method = costMethod ?? stored?.costMethod;
  const isNewMethod = method !== stored?.costMethod;
  if (method === 'STANDARD' && isNewMethod && standardCost === undefined && stored?.standardCost == null)
    planner.problem(row, 'standardCost', 'A product at standard cost needs its standard cost.');
  if (!stored) return;
  const isNewStandard = standardCost !== undefined && Number(standardCost) !== Number(stored.standardCost);
  if (isNewMethod) planner.warn('A new cost method takes effect now, and needs a manager', row);
  else if (method === 'STANDARD' && isNewStandard)
    planner.warn('A new standard revalues what is held now, and needs a manager', row);
}

/** Many lists have no name but their description. A product that has a title keeps it. */
function nameFromDescription(
  { row, description = '' }: Entry<Name>,
  stored: Stored | undefined,
  planner: Planner,
): Partial<Entry<Name>> {
  const isChosen = planner.columnOf('title') ?? planner.options.map?.['description'] ?? planner.format?.exact;
  if (isChosen || !NAME.test(description) || (stored?.title && tidy(stored.title) !== description)) return {};
  planner.notice('The description is the only name, so it is the title', row);
  return { title: description, description: undefined };
}

/** A weight's unit is in its row, in its heading or in the options. Any other is an assumption. */
function unitFinder(planner: Planner): (entry: Entry<Name>, isStored: boolean) => string | undefined {
  const stated = weightUnitIn(planner.columnOf('weight')?.heading ?? '') ?? planner.options.weightUnit;
  const usual = stated && planner.attempt(null, null, () => weightUnit(stated), 'weightUnit');
  return ({ row, weight = '0', weightUnit: own }, isStored) => {
    if (own ?? weight === '0') return own;
    const assumed = isStored ? 'the unit that their product has' : `${planner.caller.weightUnit}, the company's unit`;
    if (!usual) planner.warn(`Weights with no unit are taken to be in ${assumed}`, row, 'weightUnit');
    return usual;
  };
}

async function planStock(
  all: Entry<Name>[],
  records: Entry<Name>[],
  known: Map<string, Product>,
  planner: Planner,
): Promise<void> {
  if (!planner.columnOf('quantity'))
    planner.problem(null, null, 'No column is matched to Opening stock (quantity).', 'map');
  const every = byCode(
    records.map(({ productId = '', tracking }): Product => {
      const stored = known.get(fold(productId));
      return { productId, status: 'PRODUCT_ACTIVE', barcodes: [], ...stored, tracking: tracking ?? stored?.tracking };
    }),
  );
  const stock = all.flatMap(({ row, productId, quantity, unitCost, standardCost, location, sublocation, lotId }) =>
    quantity && quantity !== '0'
      ? { row, product: productId, quantity, unitCost: unitCost ?? standardCost, location, sublocation, lotId }
      : [],
  );
  await planOpening(stock, new Items(await Facilities.load(planner), (code = '') => every.get(fold(code))), planner);
}

async function storedProducts(codes: string[], selection: string, planner: Planner): Promise<Map<string, Stored>> {
  const find = (wanted: string[]): Promise<Stored[]> =>
    lookUp(planner.api, { list: 'product', selection }, 'productId', wanted);
  const known = byCode(await find(codes));
  const isExport = planner.format?.exact ?? planner.columnOf('productId')?.heading === 'productId';
  if (!isExport || codes.every((code) => known.has(fold(code)))) return known;
  // A stored SKU may hold a no-break or invisible space, which reading the file has tidied away.
  const all = await allOf<Product>(planner.api, { list: 'product', selection: 'productId' });
  const untidy = await find(all.flatMap(({ productId }) => (tidy(productId) === productId ? [] : productId)));
  return new Map([...untidy.map((product) => [fold(tidy(product.productId)), product] as const), ...known]);
}

/** A spreadsheet that takes a barcode for a number may show it with thousands separators. */
const ungrouped = (text: string): string =>
  /^\d{1,3}([,. ])\d{3}(?:\1\d{3})+$/.test(text) ? text.replace(/\D/g, '') : text;

const barcodesOf = ({ barcodes = '' }: Entry<Name>): string[] =>
  distinct(
    ungrouped(barcodes)
      .split(/[;,|\n]/)
      .flatMap((code) => code.trim() || []),
  );

function claim(
  codes: string[],
  field: Name,
  { row, productId = '' }: Entry<Name>,
  owners: Map<string, string>,
  planner: Planner,
): void {
  for (const code of codes) {
    const owner = owners.get(fold(code)) ?? productId;
    if (fold(owner) !== fold(productId))
      planner.problem(row, field, `${quoted(code)} already belongs to product ${owner}.`);
    owners.set(fold(code), owner);
  }
}

function checkCustomFields(text: string): string {
  try {
    const list = JSON.parse(text) as { name: string; value: string }[];
    return JSON.stringify(list.map(({ name, value }) => ({ name: name.trim(), value: value.normalize() })));
  } catch {
    throw invalid('Write custom fields like [{"name":"Colour","value":"Red"}].');
  }
}
