import { ordersOfLinesQuestion } from '@tallyhouse/contracts';
import { idOf, invalid, notFound } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { resolveParty, resolveProduct } from '@tallyhouse/lines';
import type { ReturningLine } from './purchase-return.entity';
import type { ReturningInput } from './purchase-return.inputs';

export const resolveSupplier = (context: Context, reference: string): number =>
  resolveParty(context, reference, 'supplierId', 'SUPPLIER').key;

export async function resolveReturningLines(
  { directory, peers }: Context,
  sent: ReturningInput[],
): Promise<Omit<ReturningLine, 'id'>[]> {
  const lines = sent.flatMap(({ lineItemId }) => (lineItemId ? idOf('orderitem', lineItemId) : []));
  const orders = lines.length ? await peers.ask('orders', ordersOfLinesQuestion, { lines }) : [];
  const byId = new Map(orders.flatMap((order) => order.lines.map((line) => [line.id, { order, line }])));
  return sent.map(({ sku, lineItemId, quantity, lotId, ...unread }, i) => {
    allRead(unread);
    const path = `lineItemsReturning[${i}]`;
    if (sku) {
      const { product, lot } = resolveProduct(directory, sku, `${path}.sku`);
      return { product: product.key, quantity, lot: lotId || lot, origin: null };
    }
    const found = byId.get(idOf('orderitem', lineItemId ?? ''));
    if (!found) throw notFound('order line', lineItemId ?? '', `${path}.lineItemId`);
    const { order, line } = found;
    if (order.type === 'TRANSFER_ORDER')
      throw invalid('Name a line of a purchase or sales order.', `${path}.lineItemId`);
    return {
      product: directory.products.at(line.product).key,
      quantity,
      lot: lotId ?? '',
      origin: { order: order.id, line: line.id },
    };
  });
}
