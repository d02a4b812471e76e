import { type Field, addressType, collection, field, filter, group } from '@tallyhouse/collections';
import { ORDER_STATUSES, ORDER_TYPES, type OrderType } from '@tallyhouse/contracts';
import {
  auditFields,
  currencySql,
  hasProduct,
  idField,
  productField,
  productFilter,
  stampFields,
} from '@tallyhouse/document-fields';
import { amountFields, amountMetrics, rates, totals } from './amount.fields';
import { movementFields, ordersWithArrivals } from './movement.fields';
import { itemsOf, orderItemType } from './order-item.type';
import { orders } from './order.document';
import { Order } from './order.entity';
import { outstandingFilter } from './order.filters';

const ABOUT_STATUS = 'Only a committed order reserves or expects stock.';
/** What Finale's clients also call two of the statuses. */
const FINALE_STATUSES = { Created: 'ORDER_CREATED', ORDER_COMMITTED: 'ORDER_LOCKED' };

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
  from: ordersWithArrivals,
  fields: {
    orderId: idField('Order ID', { filter: true }),
    type: field.option('Type', 'What it is for.', ORDER_TYPES, { column: 't.type', sort: true, filter: true }),
    status: {
      ...field.option<Order>('Status', ABOUT_STATUS, ORDER_STATUSES, {
        get: (row) => row.status,
        column: 't.status',
        sort: true,
      }),
      filter: filter.option(
        'Status',
        `${ABOUT_STATUS} Keeps rows where this field is one of these, by code or label.`,
        ORDER_STATUSES,
        't.status',
        FINALE_STATUSES,
      ),
    },
    orderDate: field.date('Order date', 'When it was placed.', { column: 't.order_date', sort: true, filter: true }),
    dueDate: field.date('Due date', 'When the goods are due.', { column: 't.due_date', sort: true, filter: 'future' }),
    ...movementFields,
    commitDate: field.date('Commit date', 'When it was committed.'),
    closeDate: field.date('Close date', 'When it was completed or canceled.'),
    reference: field.text('Reference', "The other party's own number for it.", { column: 't.reference', filter: true }),
    privateNotes: field.text('Internal notes', 'Notes for the company alone.', { column: 't.private_notes' }),
    publicNotes: field.text('Public notes', 'Notes that the other party may see.', { column: 't.public_notes' }),
    allowBackorder: field.flag('Allow backorder', 'Whether it may be committed for more than is available.'),
    terms: field.text('Terms', 'The terms of payment and delivery.', { column: 't.terms' }),
    shipTo: field.nested(
      addressType,
      'Ship to',
      "Where the goods go. Null: to the customer's first address, or the destination's.",
    ),
    ...amountFields,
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
    missingRate: rates.missingRateFilter,
  },
  search: {
    text: `t.id || ' ' || coalesce(t.reference, '') || ' ' || coalesce(t.private_notes, '') || ' ' || coalesce(t.public_notes, '')`,
    products: hasProduct,
    facilities: ['t.origin', 't.destination'],
    parties: ['t.party'],
  },
  metrics: {
    ...amountMetrics,
    totalUnits: totals.unitsMetric,
  },
  groups: {
    type: group.option('t.type', ORDER_TYPES),
    status: group.option('t.status', ORDER_STATUSES),
    month: group.month('t.order_date'),
    location: group.location('coalesce(t.origin, t.destination)'),
    party: group.party('t.party'),
    currency: { sql: currencySql },
    ...totals.groups,
  },
  metricScope: { date: 't.order_date', facilities: ['t.origin', 't.destination'] },
});
