import { type Fields, type Query, field, oncePerRequest } from '@tallyhouse/collections';
import { arrivalsQuestion, orderDatesQuestion } from '@tallyhouse/contracts';
import type { Instant } from '@tallyhouse/domain';
import type { Order } from './order.entity';

const latest =
  (step: 'shippedAt' | 'receivedAt'): field.Getter<Order, Instant> =>
  async ({ id, dueDate }, context) => {
    const dates = await context.load('orderDates', id, async (ids) => {
      const rows = await context.peers.ask('shipments', orderDatesQuestion, { orders: [...ids] });
      return new Map(rows.map((row) => [row.order, row]));
    });
    return dates?.[step] ?? dueDate;
  };

export const movementFields: Fields<Order> = {
  shipDate: field.date('Ship date', 'When its latest shipment left, else when it is due.', {
    get: latest('shippedAt'),
  }),
  receiveDate: field.date('Receive date', 'When its latest shipment arrived, else when it is due.', {
    get: latest('receivedAt'),
    column: 'coalesce(arrival.arrived_at, t.due_date)',
    sort: true,
    filter: 'future',
  }),
};

/** Only shipments knows when goods arrived. It is asked when a list is filtered, sorted or searched by that. */
export async function ordersWithArrivals({ args, context, bind }: Query): Promise<string> {
  if (!JSON.stringify(args).includes('receiveDate')) return '"order" t';
  const arrivals = await oncePerRequest(context, 'arrivals', () =>
    context.peers.ask('shipments', arrivalsQuestion, {}),
  );
  return `"order" t LEFT JOIN unnest(${bind(arrivals.orders)}::text[], ${bind(arrivals.dates)}::timestamptz[])
    AS arrival (order_id, arrived_at) ON arrival.order_id = t.id`;
}
