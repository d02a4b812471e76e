import { fold, groupBy } from '@tallyhouse/domain';
import { allOf } from '../../pages';
import { type Field, ITEM_FIELDS, type Kind, PRODUCT, QUANTITY, QUANTITY_HEADINGS, TITLE, yesOrNo } from '../kind';
import { setting } from '../planner';
import { resolveProducts } from '../references/products';
import { presentLines } from './bill-lines';

/** These name whichever of the two has no plainer heading. */
const EITHER = 'sku, stock code, item code, item no; item';
const DAY = { type: 'date', unbounded: true } as const;

const fields = {
  product: {
    ...PRODUCT,
    label: 'Product made',
    headings: `parent sku, parent, parent item, parent part, parent id, assembly sku, assembly, assembly id, product assembly id, finished good, finished product, kit sku, kit; product sku, product, product id, product code; bom id, bom; ${EITHER}`,
    standIn: 'product',
    otherwise: ', or name the one product that the bill makes',
  },
  title: { ...TITLE, label: 'Name of the product made', headings: 'parent name, assembly name' },
  component: {
    ...PRODUCT,
    label: 'Component',
    headings: `component sku, component id, component code, child sku, child, child item, part sku, part no, part code; material, ingredient, part; ${EITHER}; product sku, product, product id, product code`,
    namedBy: 'componentTitle',
  },
  componentTitle: {
    ...TITLE,
    label: 'Component name',
    headings: 'part name, child name; part description; description',
  },
  quantity: {
    ...QUANTITY,
    headings: `quantity per, qty per, quantity per unit, qty per unit, per assembly qty, qty per assembly, component quantity, component qty; ${QUANTITY_HEADINGS}`,
  },
  packing: ITEM_FIELDS.packing,
  batch: { label: 'Batch size', type: 'number', headings: 'batch quantity, batch qty, output quantity, output qty' },
  level: { label: 'Level', type: 'text', headings: 'bom level' },
  startDate: { ...DAY, label: 'Start date', headings: 'valid from, effective from, effective date' },
  endDate: { ...DAY, label: 'End date', headings: 'valid to, valid until, effective to, obsolete date' },
  active: { label: 'Active', type: 'text', headings: 'is active', read: yesOrNo },
  bill: { label: 'Bill number', type: 'text', internal: true },
} satisfies Record<string, Field>;

interface Component {
  product: string;
  quantity: string | number;
  packing?: string | null;
}

interface Stored {
  bomId: string;
  itemList: { edges: { node: Omit<Component, 'product'> & { product: { productId: string } } }[] };
}

const spell = (lines: Component[]): string =>
  lines
    .map(({ product, quantity, packing }) => `${quantity}${packing ? ` cs ${packing}` : ''} × ${product}`)
    .join(', ');

export const boms: Kind<keyof typeof fields> = {
  label: 'Bills of materials',
  about: "One row per component, with the quantity that one unit takes. A product's rows replace its whole bill.",
  role: 'manager',
  fields,
  subjects: ['quantity', 'unit', 'status'],
  // Where no row names its product, the rows are one bill, or hang on each other by their levels.
  together: { noun: 'bill', keyOf: ({ product = '' }) => fold(product) },
  options: ['product', 'createProducts', 'namesAsSkus'],
  async plan(all, planner) {
    const entries = presentLines(all, planner);
    const mentions = entries.flatMap(({ row, product, title, component, componentTitle }) => [
      { row, field: 'product', code: product, title },
      { row, field: 'component', code: component, title: componentTitle },
    ]);
    const productOf = await resolveProducts(planner, mentions);
    const selection = 'bomId itemList { edges { node { product { productId } quantity packing } } }';
    const stored = new Map<string, Component[]>(
      (await allOf<Stored>(planner.api, { list: 'bom', selection })).map(({ bomId, itemList }) => [
        bomId,
        itemList.edges.map(({ node }) => ({ ...node, product: node.product.productId })),
      ]),
    );
    const rows = entries.flatMap(({ row, product, component, quantity = '1', packing, bill }) => {
      if (quantity === '0') planner.problem(row, 'quantity', 'A component needs a quantity above zero.');
      const [made, part] = [productOf(product), productOf(component)];
      return made && part
        ? { row, bill, made: made.productId, line: { product: part.productId, quantity, packing } }
        : [];
    });
    const bills = groupBy(rows, ({ made }) => made);
    const structure = new Map([
      ...stored,
      ...[...bills].map(([made, same]) => [made, same.map(({ line }) => line)] as const),
    ]);
    for (const [product, same] of bills) {
      for (const { row, bill, line } of same) {
        if (bill !== same[0]?.bill && !planner.columnOf('product'))
          planner.problem(
            null,
            'bill',
            'The file has several bills, and does not name what they make. Give each its own file.',
          );
        else if (bill !== same[0]?.bill)
          planner.problem(
            row,
            'product',
            `Row ${same[0]?.row} begins another bill for ${product}, which can have only one.`,
          );
        if (reaches(line.product, product, structure))
          planner.problem(row, 'component', `${product} would be made of itself, through ${line.product}.`);
      }
      const lines = same.map(({ line }) => line);
      const before = stored.get(product);
      const change = {
        noun: 'bill of materials',
        name: product,
        detail: spell(lines),
        rows: same.map(({ row }) => row),
      };
      const write = setting('bomSet', { product, lines }, 'BomInput');
      if (!before) planner.changes.push({ ...change, action: 'create', write });
      else if (spell(before) === change.detail) planner.changes.push({ ...change, action: 'skip' });
      else planner.changes.push({ ...change, action: 'update', detail: `${spell(before)} → ${change.detail}`, write });
    }
  },
};

function reaches(start: string, goal: string, structure: Map<string, Component[]>): boolean {
  const parts = new Set([start]);
  // A set's iterator also visits what is added meanwhile.
  for (const part of parts) for (const { product } of structure.get(part) ?? []) parts.add(product);
  return parts.has(goal);
}
