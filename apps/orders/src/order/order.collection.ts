import { type Field, collection, field, filter, group } from '@tallyhouse/collections';
import { ORDER_STATUSES, ORDER_TYPES, type OrderType } from '@tallyhouse/contracts';
import {
  auditFields,
  hasProduct,
  idField,
  lineTotals,
  productField,
  productFilter,
  stampFields,
} from '@tallyhouse/document-fields';
import { itemsOf, orderItemType } from './order-item.type';
import { orders } from './order.document';
import { Order } from './order.entity';
import { outstandingFilter } from './order.filters';

const totals = lineTotals<Order>();

function partyField(type: OrderType, label: string, about: string): Field<Order> {
  return {
    ...field.relation<Order>('Party', label, about, {
      get: (row) => (row.type === type ? row.party : null),
      column: 't.party',
    }),
    filter: filter.party(
      label,
      `Keeps the orders of these ${label.toLowerCase()}s.`,
      (keys) => `t.type = '${type}' AND t.party = ANY(${keys})`,
    ),
  };
}

export const orderCollection = collection<Order>({
  name: 'order',
  about: 'An agreement to sell, buy or transfer goods. Its shipments move them.',
  entity: Order,
  fields: {
    orderId: idField('Order ID', { filter: true }),
    type: field.option('Type', 'What it is for.', ORDER_TYPES, { column: 't.type', sort: true, filter: true }),
    status: field.option('Status', 'Only a committed order reserves or expects stock.', ORDER_STATUSES, {
      column: 't.status',
      sort: true,
      filter: true,
    }),
    orderDate: field.date('Order date', 'When it was placed.', { column: 't.order_date', sort: true, filter: true }),
    dueDate: field.date('Due date', 'When the goods are due.', { column: 't.due_date', sort: true, filter: 'future' }),
    commitDate: field.date('Commit date', 'When it was committed.'),
    closeDate: field.date('Close date', 'When it was completed or canceled.'),
    reference: field.text('Reference', "The other party's own number for it.", { column: 't.reference', filter: true }),
    privateNotes: field.text('Internal notes', 'Notes for the company alone.', { column: 't.private_notes' }),
    publicNotes: field.text('Public notes', 'Notes that the other party may see.', { column: 't.public_notes' }),
    allowBackorder: field.flag('Allow backorder', 'Whether it may be committed for more than is available.'),
    subtotal: {
      ...field.money<Order>(
        'Subtotal',
        "Quantity times price, over all lines. A purchase's, and the sort, need the permission to see costs.",
        {
          get: (row, context) => {
            if (row.type === 'PURCHASE_ORDER') context.requireCosts('The subtotal of a purchase');
            return row.subtotal;
          },
          sort: 't.subtotal',
        },
      ),
      sortRevealsCosts: true,
    },
    totalUnits: totals.unitsField,
    customer: partyField('SALES_ORDER', 'Customer', 'Who a sales order is for.'),
    supplier: partyField('PURCHASE_ORDER', 'Supplier', 'Who a purchase order is from.'),
    origin: field.relation('Facility', 'Origin', 'Where the goods leave from.', { column: 't.origin', filter: true }),
    destination: field.relation('Facility', 'Destination', 'Where the goods arrive.', {
      column: 't.destination',
      filter: true,
    }),
    product: productField,
    itemList: field.connection(orderItemType, 'Items', 'Its lines.', itemsOf),
    ...stampFields<Order>('commit', 'committed', (row) => row.stamps.commit),
    ...stampFields<Order>('complete', 'completed', (row) => row.stamps.complete),
    ...stampFields<Order>('cancel', 'canceled', (row) => row.stamps.cancel),
    ...auditFields(orders),
  },
  filters: {
    product: productFilter,
    location: filter.facility('Location', 'Keeps orders from or to these facilities.', ['t.origin', 't.destination']),
    outstanding: outstandingFilter,
  },
  search: {
    text: `t.id || ' ' || coalesce(t.reference, '') || ' ' || coalesce(t.private_notes, '') || ' ' || coalesce(t.public_notes, '')`,
    products: hasProduct,
    facilities: ['t.origin', 't.destination'],
    parties: ['t.party'],
  },
  metrics: {
    subtotal: {
      about: 'Quantity times price. Purchases count only for callers who may see costs.',
      sql: ({ context }, grouped) =>
        context.caller.seesCosts
          ? totals.subtotal(grouped)
          : `CASE WHEN t.type <> 'PURCHASE_ORDER' THEN ${totals.subtotal(grouped)} END`,
    },
    totalUnits: totals.unitsMetric,
  },
  groups: {
    type: group.option('t.type', ORDER_TYPES),
    status: group.option('t.status', ORDER_STATUSES),
    month: group.month('t.order_date'),
    location: group.location('coalesce(t.origin, t.destination)'),
    party: group.party('t.party'),
    ...totals.groups,
  },
  metricScope: { date: 't.order_date', facilities: ['t.origin', 't.destination'] },
});
