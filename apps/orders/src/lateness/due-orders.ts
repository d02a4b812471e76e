import { type Fields, field, filter, stringsOf } from '@tallyhouse/collections';
import {
  NO_PARTY,
  ORDER_TYPES,
  type OrderStatus,
  type OrderType,
  ordersUnderWayQuestion,
  outstandingOrdersQuestion,
} from '@tallyhouse/contracts';
import { Parameters } from '@tallyhouse/database';
import { type Instant, Refusal, idOfDocument } from '@tallyhouse/domain';
import { type Args, type Context, described, figure } from '@tallyhouse/graph';

const MAX_ORDERS = 50_000;

export interface DueOrder {
  id: string;
  type: OrderType;
  status: OrderStatus;
  dueDate: Instant;
  party: number | null;
  location: number;
}

export const dueOrderFields: Fields<DueOrder> = {
  order: field.relation('Order', 'Order', 'The order.', { get: (row) => row.id }),
  orderId: field.text('Order ID', 'Its id.', { get: (row) => row.id }),
  orderUrl: field.text('Order URL', 'Its URL.', { get: (row, context) => context.url('order', row.id) }),
  type: field.option('Type', 'What it is for.', ORDER_TYPES, { get: (row) => row.type }),
  party: field.relation('Party', 'Party', 'Its customer or supplier.', { get: (row) => row.party }),
  location: field.relation('Facility', 'Location', 'Where its goods arrive or, for a sale, leave from.', {
    get: (row) => row.location,
  }),
  dueDate: field.date('Due date', 'When its goods were due.', { get: (row) => row.dueDate }),
};

export const DUE_ARGS = [
  described('Only the orders that were due on these days. By default, all.', 'dateRange: dateRangeInput'),
  described('Only the orders from or to these facilities.', 'location: [String]'),
];

/** The ids of the orders that have goods still to leave or to arrive, whatever their status. */
export async function unfinishedOrders({ peers }: Context): Promise<Set<string>> {
  const [outstanding, underWay] = await Promise.all([
    peers.ask('stock-ledger', outstandingOrdersQuestion, {}),
    peers.ask('shipments', ordersUnderWayQuestion, {}),
  ]);
  return new Set([...outstanding.map(idOfDocument), ...underWay]);
}

/** The orders that have a due date and pass `DUE_ARGS`, the parties and `condition`, earliest first. */
export async function dueOrders(
  args: Args,
  parties: unknown,
  context: Context,
  condition: (bind: Parameters['bind']) => string,
): Promise<DueOrder[]> {
  const { database } = context;
  const { bind, values } = new Parameters();
  const query = { context, args, bind };
  const { begin, end } = filter.readForwardPeriod(args['dateRange'], context);
  const conditions = [condition(bind), `due_date BETWEEN ${bind(begin ?? '-infinity')} AND ${bind(end ?? 'infinity')}`];
  if (stringsOf(args['location']).length)
    conditions.push(
      filter.matchAny(['origin', 'destination'], await filter.facilityKeys(args['location'], context), query),
    );
  const named = await filter.partyKeysOrNone(parties, context);
  if (named) conditions.push(filter.matchAny(`coalesce(party, ${NO_PARTY})`, named, query));
  const rows = await database.query<DueOrder>(
    `SELECT id, type, status, due_date AS "dueDate", party, coalesce(destination, origin) AS location FROM "order"
     WHERE (${conditions.join(') AND (')}) ORDER BY due_date, seq LIMIT ${MAX_ORDERS + 1}`,
    values,
  );
  if (rows.length > MAX_ORDERS)
    throw new Refusal(
      'LIMIT_EXCEEDED',
      `This report has a limit of ${figure(MAX_ORDERS)} orders. Choose fewer days, or add a filter.`,
    );
  return rows;
}
