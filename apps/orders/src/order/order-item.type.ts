import { field, objectType } from '@tallyhouse/collections';
import { type OrderProgress, orderProgressQuestion } from '@tallyhouse/contracts';
import { lineFields } from '@tallyhouse/document-fields';
import { type Decimal, decimal, groupBy } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { unitsByProduct } from '@tallyhouse/lines';
import type { Order, OrderLine } from './order.entity';

interface OrderItem extends OrderLine {
  order: Order;
  itemIndex: number;
  productUnitsOrdered: Decimal | undefined;
}

export function itemsOf(order: Order): OrderItem[] {
  const ordered = unitsByProduct(order.lines);
  return order.lines.map((line, itemIndex) => ({
    ...line,
    order,
    itemIndex,
    productUnitsOrdered: ordered.get(line.product),
  }));
}

function progressOf({ id }: Order, context: Context): Promise<Map<number, OrderProgress> | undefined> {
  return context.load('orderProgress', id, async (ids) => {
    const rows = await context.peers.ask('shipments', orderProgressQuestion, { orders: [...ids] });
    const byOrder = [...groupBy(rows, ({ order }) => order)];
    return new Map(byOrder.map(([order, found]) => [order, new Map(found.map((row) => [row.product, row]))]));
  });
}

const moved =
  (stage: 'packed' | 'shipped' | 'received'): field.Getter<OrderItem, Decimal> =>
  async ({ order, product }, context) =>
    (await progressOf(order, context))?.get(product)?.[stage] ?? '0';

async function remaining({ order, product, productUnitsOrdered = '0' }: OrderItem, context: Context): Promise<Decimal> {
  if (order.closeDate) return '0';
  const { packed = '0', shipped = '0', received = '0' } = (await progressOf(order, context))?.get(product) ?? {};
  const done = order.type === 'PURCHASE_ORDER' ? received : decimal.add(packed, shipped);
  return decimal.max('0', decimal.subtract(productUnitsOrdered, done));
}

export const orderItemType = objectType<OrderItem>('OrderItem', 'A line of an order.', {
  id: field.plain('ID!', 'ID', "Unique among all orders' lines. A supplier return can name it."),
  itemIndex: field.quantity('Item index', 'Its place in the order, from 0.'),
  supplierSku: field.text('Supplier SKU', "On a purchase order, the supplier's own code for the product."),
  ...lineFields<OrderItem>(({ order }) => order.type === 'PURCHASE_ORDER'),
  productUnitsOrdered: field.quantity('Units ordered', "The units of this line's product on the whole order."),
  productUnitsPacked: field.quantity('Units packed', 'Those of them that are packed and not yet shipped.', {
    get: moved('packed'),
  }),
  productUnitsShipped: field.quantity('Units shipped', "The units of this product that the order's shipments sent.", {
    get: moved('shipped'),
  }),
  productUnitsReceived: field.quantity(
    'Units received',
    "The units of this product that the order's shipments brought in.",
    {
      get: moved('received'),
    },
  ),
  productUnitsRemainingToBePackedShippedOrReceived: field.quantity(
    'Units remaining',
    'The units of this product that are still to be packed or sent or, on a purchase, received. A closed order has none.',
    { get: remaining },
  ),
});
