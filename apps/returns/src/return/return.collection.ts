import { collection, field, filter, group, objectType } from '@tallyhouse/collections';
import {
  CurrencyFields,
  EACH_LINE,
  auditFields,
  hasProduct,
  idField,
  lineFields,
  lineTotals,
  productField,
  productFilter,
  rateSql,
  stampFields,
} from '@tallyhouse/document-fields';
import { fold } from '@tallyhouse/domain';
import { attachmentType } from '../attachment/attachment.query';
import { outstandingOf, receivedOf } from './return-line.rules';
import { returns } from './return.document';
import { DISPOSITIONS, Return, type ReturnLine, STATUSES } from './return.entity';
import { upToDate } from './return.links';
import { describeProgress } from './return.rules';

const totals = lineTotals<Return>({
  reason: group.text('line.reason', EACH_LINE),
  disposition: { ...group.option('line.disposition', DISPOSITIONS), join: EACH_LINE },
});

const money = new CurrencyFields<Return>(
  (row) => row.returnDate,
  "Unless it has its own, it is the table's on the return date, which closing fixes.",
);
const rates = rateSql('return', 't.return_date', `t.status <> 'RETURN_CANCELLED'`);

const itemType = objectType<ReturnLine>('ReturnItem', 'A line of a customer return.', {
  id: field.plain('ID!', 'ID', 'What `returnInspect` and `returnSort` know it by.'),
  ...lineFields<ReturnLine>(),
  reason: field.text('Reason', 'Why it came back.'),
  disposition: field.option('Disposition', 'What becomes of it.', DISPOSITIONS),
  quantityReceived: field.quantity('Quantity received', 'How much came into stock, by shipments that stand.', {
    get: receivedOf,
  }),
  quantityOutstanding: field.quantity('Quantity outstanding', 'How much is neither received nor rejected.', {
    get: outstandingOf,
  }),
});

const customer = field.relation<Return>('Party', 'Customer', 'Who returns the goods.', {
  get: (row) => row.customer,
  column: 't.customer',
  filter: true,
});
const location = field.relation<Return>('Facility', 'Location', 'Where the goods come back to.', {
  get: (row) => row.location,
  column: 't.location',
  filter: true,
});

export const returnCollection = collection<Return>({
  name: 'return',
  about: 'Goods that a customer sends back. Its shipments bring them into stock.',
  entity: Return,
  fields: {
    returnId: idField('Return ID', { filter: true, html: true }),
    status: field.option('Status', 'Whether it is still open.', STATUSES, {
      column: 't.status',
      sort: true,
      filter: true,
    }),
    statusExtended: field.text(
      'Status extended',
      'The status and what has arrived, such as "Draft, partly received".',
      {
        get: async (row, context) => describeProgress(await upToDate(row, context)),
      },
    ),
    returnDate: field.date('Return date', 'The date of the return.', {
      column: 't.return_date',
      sort: true,
      filter: 'future',
    }),
    closeDate: field.date('Close date', 'When it was closed or canceled.'),
    notes: field.text('Internal notes', 'Notes for the company alone.', { column: 't.notes', html: true }),
    publicNotes: field.text('Public notes', 'Notes that the customer may see.', {
      column: 't.public_notes',
      html: true,
    }),
    hasAttachment: field.option(
      'Has attachment',
      'Null unless a file is attached.',
      { '##hasAttachment': 'Attachment' },
      {
        get: (row) => (row.attachments.length ? '##hasAttachment' : null),
      },
    ),
    attachments: field.list(attachmentType, 'Attachments', 'Its files. `returnAttachment` gives their content.'),
    ...money.fields,
    subtotal: field.money('Subtotal', 'Quantity times price, over all lines, in its own currency.', {
      column: 't.subtotal',
      sort: true,
    }),
    subtotalInCompanyCurrency: money.converted('Subtotal in company currency', 'subtotal', (row) => row.subtotal),
    totalUnits: totals.unitsField,
    customer,
    party: field.sameAs('customer', { deprecated: true }),
    location,
    facility: field.sameAs('location', { deprecated: true }),
    order: field.relation('Order', 'Order', 'The sales order that the goods were sold under.', {
      get: (row) => row.orderId,
      column: 't.order_id',
    }),
    saleShipment: field.relation('Shipment', 'Sale shipment', 'The sale that shipped the goods.', {
      get: (row) => row.sale,
      column: 't.sale',
    }),
    product: productField,
    return: field.relation('Return', 'Return', 'This same record.', {
      get: (row) => row.id,
      deprecated: 'Select its fields directly.',
    }),
    itemList: field.connection(
      itemType,
      'Items',
      'Its lines.',
      async (row, context) => (await upToDate(row, context)).lines,
    ),
    ...stampFields<Return>('complete', 'closed', (row) => row.stamps.complete),
    ...stampFields<Return>('cancel', 'canceled', (row) => row.stamps.cancel),
    ...auditFields(returns),
  },
  filters: {
    orderOrderUrl: filter.document('Order', 'Keeps the returns of these sales orders.', 'order', 't.order_id'),
    saleShipment: filter.document('Sale shipment', 'Keeps the returns that name these sales.', 'shipment', 't.sale'),
    product: productFilter,
    reason: filter.anyOf(
      'Reason',
      'Keeps returns with a line for any of these reasons.',
      (reasons) => `t.reasons && ${reasons}::text[]`,
      (sent) => sent.map(fold),
    ),
    hasAttachment: {
      type: 'Boolean',
      label: 'Has attachment',
      about: 'Keeps returns with files, or those without.',
      where: (wanted) => `t.attachments ${wanted ? '<>' : '='} '[]'`,
    },
  },
  search: {
    text: `t.id || ' ' || coalesce(t.order_id, '') || ' ' || coalesce(t.sale, '') || ' ' || coalesce(t.notes, '') || ' ' ||
      coalesce(t.public_notes, '') || ' ' || jsonb_path_query_array(t.lines, '$[*].reason ? (@ != null)')::text`,
    products: hasProduct,
    facilities: ['t.location'],
    parties: ['t.customer'],
    extend: { orderOrderUrl: 't.order_id', returnUrl: 't.id' },
  },
  metrics: {
    subtotal: {
      about: "Quantity times price, in the company's currency.",
      sql: (query, grouped) => `(${totals.subtotal(grouped)}) * ${rates.rate(query)}`,
      obstacle: rates.obstacle,
    },
    totalUnits: totals.unitsMetric,
  },
  groups: {
    status: group.option('t.status', STATUSES),
    month: group.month('t.return_date'),
    location: group.location('t.location'),
    customer: group.party('t.customer'),
    ...totals.groups,
  },
  metricScope: { date: 't.return_date', facilities: ['t.location'] },
});
