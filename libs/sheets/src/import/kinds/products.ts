import { distinct, fold, invalid, parsePacking } from '@tallyhouse/domain';
import { allOf, lookUp } from '../../pages';
import { quoted, tidy } from '../../read/cell';
import { type Entry, type Field, type Kind, SKU_HEADINGS, choice } from '../kind';
import { type Planner, once } from '../planner';
import { type Product, byCode } from '../references/products';
import { creation, onePerRecord, update } from './records';

const weightUnit = choice({ kg: 'kg, kgs, kilograms', g: 'g, grams', lb: 'lb, lbs, pounds', oz: 'oz, ounces' });

const fields = {
  productId: { label: 'SKU', type: 'code', required: true, max: 100, headings: `${SKU_HEADINGS}, id` },
  title: {
    label: 'Title',
    type: 'text',
    max: 500,
    headings: 'name, product name, item name, product title, bezeichnung, product, item',
  },
  description: {
    label: 'Description',
    type: 'text',
    max: 10_000,
    headings: 'product description, item description, long description, details',
  },
  status: {
    label: 'Status',
    type: 'text',
    headings: 'active',
    read: choice({
      PRODUCT_ACTIVE: 'active, yes, true, 1',
      PRODUCT_INACTIVE: 'inactive, no, false, 0, archived, discontinued',
    }),
  },
  category: {
    label: 'Category',
    type: 'text',
    max: 200,
    headings: 'product category, group, product group, product type',
  },
  manufacturer: { label: 'Manufacturer', type: 'text', max: 200, headings: 'brand, maker' },
  packing: { label: 'Packing', type: 'text', headings: 'case pack', read: parsePacking },
  itemPrice: {
    label: 'Price',
    type: 'number',
    headings: 'unit price, list price, sale price, sales price, selling price, retail price, preis, prix',
  },
  standardCost: {
    label: 'Standard cost',
    type: 'number',
    cost: true,
    headings: 'item cost, cost, unit cost, cost price, purchase price',
  },
  weight: { label: 'Weight', type: 'number', headings: 'unit weight, net weight' },
  weightUnit: { label: 'Weight unit', type: 'text', read: weightUnit },
  cbm: { label: 'Volume in m³', type: 'number', headings: 'cubic metres, cubic meters' },
  neq: { label: 'Net explosive quantity', type: 'number' },
  barcodes: { label: 'Barcodes', type: 'code', headings: 'barcode, upc, ean, ean13, gtin, universal product code' },
  customFields: { label: 'Custom fields', type: 'text', read: checkCustomFields },
} satisfies Record<string, Field>;

type Name = keyof typeof fields;

const SELECTION = `productId title(formatter: "none") description(formatter: "none") status category manufacturer packing
  itemPrice weight weightUnit cbm neq barcodes customFields { name value }`;

export const products: Kind<Name> = {
  label: 'Products',
  about: 'One row per product. A known SKU is updated, and an empty cell leaves its value as it is.',
  role: 'operator',
  fields,
  options: [],
  async plan(all, planner) {
    const entries = onePerRecord(all, 'productId', ({ productId }) => productId, planner);
    const selection = `${SELECTION} ${planner.caller.seesCosts ? 'standardCost' : ''}`;
    const codes = entries.flatMap((entry) => [entry.productId ?? '', ...barcodesOf(entry)]);
    const known = await storedProducts(codes, selection, planner);
    const owners = new Map([
      ...entries.map(({ productId = '' }) => [fold(productId), productId] as const),
      ...[...known].map(([code, { productId }]) => [code, tidy(productId)] as const),
    ]);
    const unitInHeading = /[([]\s*(kg|g|lbs?|oz)\s*[)\]]/i.exec(planner.columnOf('weight')?.heading ?? '')?.[1];
    for (const entry of entries) {
      const { row, productId = '', ...cells } = entry;
      const stored = known.get(fold(productId));
      const sameCodes = !cells.barcodes || cells.barcodes === tidy(stored?.barcodes.join('; ') ?? '');
      const values = {
        ...cells,
        weightUnit: cells.weightUnit ?? (cells.weight && unitInHeading ? weightUnit(unitInHeading) : undefined),
        barcodes: sameCodes ? undefined : barcodesOf(entry),
        customFields: cells.customFields && (JSON.parse(cells.customFields) as unknown),
      };
      claim([productId], 'productId', entry, owners, planner);
      claim(values.barcodes ?? [], 'barcodes', entry, owners, planner);
      const sorted = Object.fromEntries(
        Object.keys(fields).map((name) => [name, (values as Record<string, unknown>)[name]]),
      );
      planner.changes.push(
        stored
          ? update('product', stored.productId, row, sorted, stored, stored.productId)
          : creation('product', productId, row, sorted, once('productCreate', { ...sorted, productId })),
      );
    }
  },
};

async function storedProducts(codes: string[], selection: string, planner: Planner): Promise<Map<string, Product>> {
  const find = (wanted: string[]): Promise<Product[]> =>
    lookUp(planner.api, { list: 'product', selection }, 'productId', wanted);
  const known = byCode(await find(codes));
  const isExport = planner.columnOf('productId')?.heading === 'productId';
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
