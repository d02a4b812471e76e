import { groupBy } from '@tallyhouse/domain';
import { allOf } from '../../pages';
import { type Field, ITEM_FIELDS, type Kind, PRODUCT, QUANTITY } from '../kind';
import { setting } from '../planner';
import { resolveProducts } from '../references/products';

/** These name whichever of the two has no plainer heading. */
const EITHER = 'sku, stock code, item code, item no, item';

const fields = {
  product: {
    ...PRODUCT,
    label: 'Product made',
    headings: `product made, parent sku, parent, assembly sku, assembly, finished good, finished product, product sku, kit sku, kit, bom id, bom, product, product id, product code, ${EITHER}`,
  },
  component: {
    ...PRODUCT,
    label: 'Component',
    headings: `component sku, component id, component code, child sku, child, material, ingredient, part sku, part, part no, part code, ${EITHER}`,
  },
  quantity: {
    ...QUANTITY,
    headings: `quantity per, qty per, quantity per unit, qty per unit, component quantity, component qty, ${QUANTITY.headings}`,
  },
  packing: ITEM_FIELDS.packing,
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
  options: ['createProducts'],
  async plan(entries, planner) {
    const mentions = entries.flatMap((entry) =>
      (['product', 'component'] as const).map((field) => ({ row: entry.row, field, code: entry[field] })),
    );
    const productOf = await resolveProducts(planner, mentions);
    const selection = 'bomId itemList { edges { node { product { productId } quantity packing } } }';
    const stored = new Map<string, Component[]>(
      (await allOf<Stored>(planner.api, { list: 'bom', selection })).map(({ bomId, itemList }) => [
        bomId,
        itemList.edges.map(({ node }) => ({ ...node, product: node.product.productId })),
      ]),
    );
    const rows = entries.flatMap(({ row, product, component, quantity = '1', packing }) => {
      if (quantity === '0') planner.problem(row, 'quantity', 'A component needs a quantity above zero.');
      const [made, part] = [productOf(product), productOf(component)];
      return made && part ? { row, made: made.productId, line: { product: part.productId, quantity, packing } } : [];
    });
    const bills = groupBy(rows, ({ made }) => made);
    const structure = new Map([
      ...stored,
      ...[...bills].map(([made, same]) => [made, same.map(({ line }) => line)] as const),
    ]);
    for (const [product, same] of bills) {
      for (const { row, line } of same)
        if (reaches(line.product, product, structure))
          planner.problem(row, 'component', `${product} would be made of itself, through ${line.product}.`);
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
