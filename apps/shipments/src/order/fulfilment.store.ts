import type { Queryable } from '@tallyhouse/database';
import { groupBy } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import type { Fulfilment } from './progress.rules';

/** Each order's shipments, oldest first. */
export async function fulfilmentsByOrder(
  database: Queryable,
  orders: readonly string[],
): Promise<Map<string, Fulfilment[]>> {
  const rows = await database.query<Fulfilment & { orderId: string }>(
    `SELECT seq, id, order_id AS "orderId", type, status, lines, receipts
     FROM shipment WHERE order_id = ANY($1) ORDER BY seq`,
    [orders],
  );
  return groupBy(rows, ({ orderId }) => orderId);
}

export async function fulfilmentsOf(context: Context, order: string): Promise<Fulfilment[]> {
  return (await context.load('fulfilments', order, (orders) => fulfilmentsByOrder(context.database, orders))) ?? [];
}
