import { field, objectType } from '@tallyhouse/collections';
import { type OrderProgress, orderProgressQuestion } from '@tallyhouse/contracts';
import { lineFields } from '@tallyhouse/document-fields';
import { type Decimal, groupBy } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { unitsByProduct } from '@tallyhouse/lines';
import type { Order, OrderLine } from './order.entity';

interface OrderItem extends OrderLine {
  order: Order;
  productUnitsOrdered: Decimal | undefined;
}

export function itemsOf(order: Order): OrderItem[] {
  const ordered = unitsByProduct(order.lines);
  return order.lines.map((line) => ({ ...line, order, productUnitsOrdered: ordered.get(line.product) }));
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

export const orderItemType = objectType<OrderItem>('OrderItem', 'A line of an order.', {
  id: field.plain('ID!', 'ID', "Unique among all orders' lines. A supplier return can name it."),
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
});
