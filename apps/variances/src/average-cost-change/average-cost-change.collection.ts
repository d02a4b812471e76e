import { collection, field, group } from '@tallyhouse/collections';
import { auditFields, idField, stampFields } from '@tallyhouse/document-fields';
import { averageCostChanges } from './average-cost-change.document';
import { AverageCostChange, STATUSES } from './average-cost-change.entity';
import { titleOf } from './average-cost-change.rules';

export const averageCostChangeCollection = collection<AverageCostChange>({
  name: 'averageCostChange',
  about: "A correction of a product's average cost, which moves no units.",
  entity: AverageCostChange,
  fields: {
    averageCostChangeId: idField('Average cost change ID', { filter: true }),
    title: field.text('Title', 'Its kind and id.', { get: titleOf }),
    status: field.option('Status', 'Whether it counts.', STATUSES, { column: 't.status', filter: true }),
    date: field.date('Date', 'When it took effect.', { column: 't.date', sort: true, filter: true }),
    product: field.relation('Product', 'Product', 'The product that it revalues.', {
      column: 't.product',
      filter: true,
    }),
    averageCost: field.unitMoney('Average cost', 'The cost of one unit that it set.', { cost: true }),
    note: field.text('Note', 'Why it was needed.', { column: 't.note' }),
    cancelDate: field.date('Cancel date', 'When it was canceled.'),
    ...stampFields<AverageCostChange>('cancel', 'canceled', (row) => row.canceled),
    ...auditFields(averageCostChanges),
  },
  search: { text: `t.id || ' ' || coalesce(t.note, '')`, products: (keys) => `t.product = ANY(${keys})` },
  groups: {
    product: group.product('t.product'),
    month: group.month('t.date'),
    status: group.option('t.status', STATUSES),
  },
  metricScope: { date: 't.date' },
});
