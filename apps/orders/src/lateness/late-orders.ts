import { field, objectType, readOptions } from '@tallyhouse/collections';
import { ORDER_TYPES, orderProgressQuestion } from '@tallyhouse/contracts';
import { type Decimal, codesOf, decimal, groupBy } from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, described } from '@tallyhouse/graph';
import { unitsByProduct } from '@tallyhouse/lines';
import type { Order } from '../order/order.entity';
import { DUE_ARGS, type DueOrder, dueOrderFields, dueOrders, unfinishedOrders } from './due-orders';
import { daysBetween } from './lateness.rules';

type Row = DueOrder & { daysLate: number };

async function openUnitsOf(ids: readonly string[], { database, peers }: Context): Promise<Map<string, Decimal>> {
  const [orders, progress] = await Promise.all([
    database.query<Pick<Order, 'id' | 'type' | 'lines'>>('SELECT id, type, lines FROM "order" WHERE id = ANY($1)', [
      ids,
    ]),
    peers.ask('shipments', orderProgressQuestion, { orders: [...ids] }),
  ]);
  const byOrder = groupBy(progress, ({ order }) => order);
  return new Map(
    orders.map(({ id, type, lines }) => {
      const open = unitsByProduct(lines);
      for (const { product, shipped, received } of byOrder.get(id) ?? []) {
        const left = decimal.subtract(open.get(product) ?? '0', type === 'SALES_ORDER' ? shipped : received);
        open.set(product, decimal.max(left, '0'));
      }
      return [id, decimal.sum(open.values())];
    }),
  );
}

const rowType = objectType<Row>('LateOrder', 'A committed order that is past its date.', {
  ...dueOrderFields,
  daysLate: field.quantity('Days late', 'The days from its due date to today.'),
  openUnits: field.quantity('Open units', 'The units that have not yet been shipped to the customer, or received.', {
    get: ({ id }, context) => context.load('open units', id, (ids) => openUnitsOf(ids, context)),
  }),
});

export const lateOrderReportType = objectType<{ rows: Row[] }>('LateOrderReport', 'What is late today.', {
  count: field.quantity('Count', 'How many orders are late.', { get: ({ rows }) => rows.length }),
  rows: field.list(rowType, 'Rows', 'The orders, the longest overdue first.', {
    args: [described('Only so many.', 'first: Int')],
    get: ({ rows }, _, { first }) => (typeof first === 'number' ? rows.slice(0, Math.max(0, first)) : rows),
  }),
});

export const lateOrderPart: GraphPart = {
  definitions: [],
  queries: [
    described(
      'The committed orders that were due before today, and have goods still to ship or to receive.',
      `lateOrderReport(${[
        ...DUE_ARGS,
        described(`Only these types: ${codesOf(ORDER_TYPES).join(', ')}.`, 'type: [String]'),
        described('Only the orders of these customers or suppliers.', 'party: [String]'),
      ].join(' ')}): LateOrderReport`,
    ),
  ],
  resolvers: { Query: { lateOrderReport: (_: unknown, args: Args, context: Context) => lateOrders(args, context) } },
};

async function lateOrders(args: Args, context: Context): Promise<{ rows: Row[] }> {
  const { calendar } = context;
  const today = calendar.dayOf(new Date().toISOString());
  const types = readOptions('type', args['type'], ORDER_TYPES);
  const unfinished = await unfinishedOrders(context);
  const orders = await dueOrders(
    args,
    args['party'],
    context,
    (bind) => `status = 'ORDER_LOCKED' AND due_date < ${bind(calendar.startOf(today))}
      AND type = ANY(${bind(types.length ? types : codesOf(ORDER_TYPES))}) AND id = ANY(${bind([...unfinished])})`,
  );
  return {
    rows: orders.map((order) => Object.assign(order, { daysLate: daysBetween(calendar.dayOf(order.dueDate), today) })),
  };
}
