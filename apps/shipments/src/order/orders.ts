import { type OrderRecord, ordersQuestion } from '@tallyhouse/contracts';
import { Refusal, idOf } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { type Shipment, shipments } from '../shipment/shipment.entity';

export async function requireOrder(context: Context, id: string): Promise<OrderRecord> {
  const order = await context.load('orders', id, async (ids) => {
    const found = await context.peers.ask('orders', ordersQuestion, { ids: [...ids] });
    return new Map(found.map((each) => [each.id, each]));
  });
  if (!order) throw new Refusal('NOT_FOUND', `There is no order "${id.slice(0, 200)}".`, 'order');
  return order;
}

type Fixed = Pick<Shipment, 'id' | 'type' | 'orderId'>;

/** A shipment's type and order never change, so they can be read before its write begins, while other services may still be asked. */
export async function peek(
  context: Context,
  reference: string,
): Promise<{ type: Shipment['type']; order: OrderRecord | null }> {
  const id = idOf(shipments.kind, reference);
  const fixed = await context.load('fixed parts', id, async (ids) => {
    const rows = await context.database.query<Fixed>(
      'SELECT id, type, order_id AS "orderId" FROM shipment WHERE id = ANY($1)',
      [ids],
    );
    return new Map(rows.map((row) => [row.id, row]));
  });
  if (!fixed) throw new Refusal('NOT_FOUND', `There is no shipment "${id.slice(0, 200)}".`, 'id');
  return { type: fixed.type, order: fixed.orderId ? await requireOrder(context, fixed.orderId) : null };
}
