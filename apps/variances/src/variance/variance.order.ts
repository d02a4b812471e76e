import { ordersQuestion } from '@tallyhouse/contracts';
import { Refusal, idOf } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';

/** The id of an order that exists. A bulk mutation asks the orders service once. */
export async function resolveOrder(context: Context, reference: string): Promise<string> {
  const id = idOf('order', reference);
  const order = await context.load('order', id, async (ids) => {
    const found = await context.peers.ask('orders', ordersQuestion, { ids: [...ids] });
    return new Map(found.map((each) => [each.id, each]));
  });
  if (!order) throw new Refusal('NOT_FOUND', `There is no order "${id.slice(0, 200)}".`, 'order');
  return order.id;
}
