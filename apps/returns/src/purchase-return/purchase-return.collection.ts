import { collection, field, filter, group } from '@tallyhouse/collections';
import { auditFields, hasProduct, productFilter, stampFields } from '@tallyhouse/document-fields';
import { loadAllocations } from '../allocation/allocation.store';
import { results } from '../results';
import { purchaseReturns } from './purchase-return.document';
import { PurchaseReturn, STATUSES } from './purchase-return.entity';
import { lineItemsOf, returnLineItemType } from './return-line-item.type';

const EACH_LINE = 'CROSS JOIN LATERAL jsonb_to_recordset(t.lines) AS line (product integer, quantity numeric)';

export const purchaseReturnCollection = collection<PurchaseReturn>({
  name: 'purchaseReturn',
  about: 'Goods that go back to a supplier. Its allocations say from where, and in which parcels.',
  entity: PurchaseReturn,
  lookupById: true,
  fields: {
    id: field.plain('ID!', 'ID', 'Its number.', { column: 't.id', sort: 't.seq' }),
    reference: {
      ...field.plain<PurchaseReturn>('String', 'Reference', 'What people call it.', {
        get: (row) => row.reference,
        column: 't.reference',
        sort: true,
      }),
      filter: filter.text('Reference', 'Keeps returns with these references.', 't.reference'),
    },
    status: {
      ...field.plain<PurchaseReturn>('String!', 'Status', `One of: ${Object.keys(STATUSES).join(', ')}.`, {
        get: (row) => row.status,
        column: 't.status',
        sort: true,
      }),
      filter: filter.option('Status', 'Keeps the returns that have one of these statuses.', STATUSES, 't.status'),
    },
    approved: {
      ...field.flag<PurchaseReturn>('Approved', 'Whether it has been approved, even if it was canceled later.', {
        get: (row) => row.approveDate !== null,
      }),
      filter: {
        type: 'Boolean',
        label: 'Approved',
        about: 'Keeps returns that have been approved, or those that have not.',
        where: (wanted) => `t.approve_date IS ${wanted ? 'NOT ' : ''}NULL`,
      },
    },
    approveDate: field.date('Approve date', 'When it was approved.', {
      column: 't.approve_date',
      sort: true,
      filter: true,
    }),
    cancelDate: field.date('Cancel date', 'When it was canceled.'),
    supplier: field.relation('Party', 'Supplier', 'Who gets the goods.', { column: 't.supplier', filter: true }),
    lineItemsQuantity: field.plain('Float!', 'Quantity', 'The units on all lines.', {
      get: (row) => Number(row.totalUnits),
      sort: 't.total_units',
    }),
    lineItemsCount: field.plain('Int!', 'Lines', 'How many lines it has.', { get: (row) => row.lines.length }),
    lineItemsReturning: results(returnLineItemType, 'What goes back.', lineItemsOf),
    allocations: results('Allocation', 'The groups in which it is sent.', async (row: PurchaseReturn, context) =>
      (await loadAllocations(row.id, context)).map(({ id }) => id),
    ),
    ...stampFields<PurchaseReturn>('approve', 'approved', (row) => row.stamps.approve),
    ...stampFields<PurchaseReturn>('cancel', 'canceled', (row) => row.stamps.cancel),
    ...auditFields(purchaseReturns),
  },
  filters: {
    purchaseReturnId: filter.document('ID', 'Keeps these returns.', 'purchasereturn', 't.id'),
    product: productFilter,
    location: filter.facility('Location', 'Keeps returns with an allocation at these facilities.', leavesFrom),
  },
  search: { text: `t.id || ' ' || coalesce(t.reference, '')`, products: hasProduct, parties: ['t.supplier'] },
  metrics: {
    totalUnits: {
      about: 'The units on the lines.',
      sql: (_, grouped) => (grouped.includes('product') ? 'line.quantity' : 't.total_units'),
    },
  },
  groups: {
    status: group.option('t.status', STATUSES),
    month: group.month('t.created_at'),
    supplier: group.party('t.supplier'),
    product: group.product('line.product', EACH_LINE),
  },
  metricScope: { date: 't.created_at', facilities: leavesFrom },
});

function leavesFrom(keys: string): string {
  return `t.id = ANY(ARRAY(SELECT source FROM allocation WHERE location = ANY(${keys})))`;
}
