import { type RowFields, field, objectType } from '@tallyhouse/collections';
import { lastReceiptsQuestion } from '@tallyhouse/contracts';
import { type Instant, groupBy } from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, described } from '@tallyhouse/graph';
import { DUE_ARGS, type DueOrder, dueOrderFields, dueOrders, unfinishedOrders } from './due-orders';
import { OUTCOMES, type Timing, timingOf } from './lateness.rules';

type Judged = DueOrder & Timing & { receiveDate: Instant | null };
type Group = { orders: Judged[] };

const counted = ({ orders }: Group, outcome: Timing['outcome']): number =>
  orders.filter((order) => order.outcome === outcome).length;

const percentOnTime = (group: Group): number | null =>
  group.orders.length ? Math.round((1000 * counted(group, 'ON_TIME')) / group.orders.length) / 10 : null;

function averageDaysLate({ orders }: Group): number | null {
  const late = orders.filter(({ daysLate }) => daysLate > 0);
  return late.length
    ? Math.round((10 * late.reduce((sum, { daysLate }) => sum + daysLate, 0)) / late.length) / 10
    : null;
}

const groupFields: RowFields<Group> = {
  count: field.quantity('Orders', 'The purchase orders that have come, or should have.', {
    get: ({ orders }) => orders.length,
  }),
  onTime: field.quantity('On time', 'Those whose last goods came by their day.', {
    get: (group) => counted(group, 'ON_TIME'),
  }),
  late: field.quantity('Late', 'Those whose last goods came after it.', { get: (group) => counted(group, 'LATE') }),
  overdue: field.quantity('Overdue', 'Those that are past their day, with goods still to come.', {
    get: (group) => counted(group, 'OVERDUE'),
  }),
  percentOnTime: field.quantity('On time %', 'Those on time, as a percentage of all.', { get: percentOnTime }),
  averageDaysLate: field.quantity('Average days late', 'The mean delay of those that are late or overdue.', {
    get: averageDaysLate,
  }),
};

const orderType = objectType<Judged>('OnTimeOrder', 'How one purchase order kept its date.', {
  ...dueOrderFields,
  receiveDate: field.date('Last receipt', 'When its latest goods came.'),
  outcome: field.option('Outcome', 'How it went.', OUTCOMES),
  daysLate: field.quantity(
    'Days late',
    'The days from its due date to its last receipt or, while it is overdue, to today.',
  ),
});

type Row = Group & { supplier: number | null };

const rowType = objectType<Row>('OnTimeRow', 'How one supplier kept its dates.', {
  supplier: field.relation('Party', 'Supplier', 'Null for the orders that name none.'),
  ...groupFields,
  orders: field.list(orderType, 'Orders', 'Its orders, by due date.'),
});

export const onTimeReportType = objectType<Group>('OnTimeReport', 'How suppliers kept their dates.', {
  ...groupFields,
  rows: field.list(rowType, 'Rows', 'The suppliers, the least punctual first.', {
    get: ({ orders }) =>
      [...groupBy(orders, ({ party }) => party)]
        .map(([supplier, own]) => ({ supplier, orders: own, percent: percentOnTime({ orders: own }) ?? 0 }))
        .sort((a, b) => a.percent - b.percent || b.orders.length - a.orders.length),
  }),
});

export const onTimePart: GraphPart = {
  definitions: [],
  queries: [
    described(
      "Each supplier's share of purchase orders that came by their due date. Orders with no due date are left out.",
      `onTimeReport(${[...DUE_ARGS, described('Only these suppliers. "" stands for none.', 'supplier: [String]')].join(' ')}): OnTimeReport`,
    ),
  ],
  resolvers: { Query: { onTimeReport: (_: unknown, args: Args, context: Context) => onTime(args, context) } },
};

async function onTime(args: Args, context: Context): Promise<Group> {
  const { calendar, peers } = context;
  const today = calendar.dayOf(new Date().toISOString());
  const [orders, unfinished] = await Promise.all([
    dueOrders(
      args,
      args['supplier'],
      context,
      () => `type = 'PURCHASE_ORDER' AND status IN ('ORDER_LOCKED', 'ORDER_COMPLETED')`,
    ),
    unfinishedOrders(context),
  ]);
  const receipts = await peers.ask('shipments', lastReceiptsQuestion, { orders: orders.map(({ id }) => id) });
  const lastReceipts = new Map(receipts.map(({ order, at }) => [order, at]));
  return {
    orders: orders.flatMap((order) => {
      const receiveDate = lastReceipts.get(order.id) ?? null;
      const isOpen = order.status === 'ORDER_LOCKED' && unfinished.has(order.id);
      const timing = timingOf(calendar.dayOf(order.dueDate), receiveDate && calendar.dayOf(receiveDate), isOpen, today);
      return timing ? Object.assign(order, timing, { receiveDate }) : [];
    }),
  };
}
