import { type EntityKey, extension, field, filter, stringsOf } from '@tallyhouse/collections';
import { onHandQuestion } from '@tallyhouse/contracts';
import { type Decimal, decimal, present } from '@tallyhouse/domain';
import { type Args, type Context, described } from '@tallyhouse/graph';
import { lineUnits } from '@tallyhouse/lines';
import { bomCollection } from './bom.collection';
import { bomOf } from './bom.store';
import { needsOf, potentialOf } from './potential.rules';

const FACILITIES_ARG = described(
  'Only at these facilities. A location includes its sublocations.',
  'facilityUrlList: [String]',
);

interface Makeable {
  onHand: Decimal;
  /** Null with no bill. */
  potential: Decimal | null;
}

/** A page of products takes one statement for the bills, and one question to the ledger. */
function makeableOf({ key }: EntityKey, context: Context, args: Args): Promise<Makeable | undefined> {
  const named = stringsOf(args['facilityUrlList']);
  return context.load(`makeable ${JSON.stringify(named)}`, Number(key), async (products) => {
    const bills = await Promise.all(products.map((product) => bomOf(product, context)));
    const needs = bills.map((bill) => needsOf(bill?.lines ?? []));
    const keyOf = ({ product, lot }: { product: number; lot: string }): string => `${product}|${lot}`;
    const wanted = [...products.map((product) => ({ product, lot: '' })), ...needs.flat()];
    const items = [...new Map(wanted.map(({ product, lot }) => [keyOf({ product, lot }), { product, lot }])).values()];
    const facilities = named.length ? await filter.facilityKeys(named, context) : null;
    const answer = await context.peers.ask('stock-ledger', onHandQuestion, { items, facilities });
    const held = new Map(items.map((item, i) => [keyOf(item), answer[i]]));
    const onHand = (item: { product: number; lot: string }): Decimal => present(held.get(keyOf(item)), 'stock');
    return new Map(
      products.map((product, i) => {
        const own = (needs[i] ?? []).map((need) => ({ ...need, onHand: onHand(need) }));
        return [product, { onHand: onHand({ product, lot: '' }), potential: own.length ? potentialOf(own) : null }];
      }),
    );
  });
}

export const productExtension = extension('Product', {
  bom: field.nested(bomCollection, 'Bill of materials', 'What one unit is made of. Null if it has no bill.', {
    get: ({ key }, context) => bomOf(Number(key), context),
  }),
  productBomList: field.text(
    'Bill of materials list',
    'Its bill as text, in units, such as `3 × LEG, 1 × SEAT`. Null if it has no bill.',
    {
      get: async ({ key }, context) => {
        const bill = await bomOf(Number(key), context);
        const { products } = context.directory;
        return bill?.lines.map((line) => `${lineUnits(line)} × ${products.at(line.product).sku}`).join(', ');
      },
    },
  ),
  potentialBuildQuantity: field.quantity(
    'Potential build quantity',
    "The whole units that its bill's components on hand could make. Null if it has no bill.",
    { args: [FACILITIES_ARG], get: async (row, context, args) => (await makeableOf(row, context, args))?.potential },
  ),
  stockBomQuantity: field.quantity('Stock with BOM quantity', 'Its stock on hand, plus `potentialBuildQuantity`.', {
    args: [FACILITIES_ARG],
    get: async (row, context, args) => {
      const makeable = Number(row.key) === field.MULTIPLE_PRODUCTS ? undefined : await makeableOf(row, context, args);
      return makeable && decimal.add(makeable.onHand, makeable.potential ?? '0');
    },
  }),
});
