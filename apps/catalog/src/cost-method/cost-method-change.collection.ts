import { collection, field, group } from '@tallyhouse/collections';
import { COST_METHOD_LABELS } from '@tallyhouse/contracts';
import { auditFields, idField, stampFields } from '@tallyhouse/document-fields';
import { costMethodChanges } from './cost-method-change.document';
import { CostMethodChange, STATUSES } from './cost-method-change.entity';
import { titleOf } from './cost-method-change.rules';

export const costMethodChangeCollection = collection<CostMethodChange>({
  name: 'costMethodChange',
  about: "A dated change of a product's costing method or standard, which moves no units.",
  entity: CostMethodChange,
  fields: {
    costMethodChangeId: idField('Cost method change ID', { filter: true }),
    title: field.text('Title', 'Its kind and id.', { get: titleOf }),
    status: field.option('Status', 'Whether it counts.', STATUSES, { column: 't.status', filter: true }),
    date: field.date('Date', 'When it took effect.', { column: 't.date', sort: true, filter: true }),
    product: field.relation('Product', 'Product', 'The product whose costing it changes.', {
      column: 't.product',
      filter: true,
    }),
    method: field.option('Method', 'The method from then on.', COST_METHOD_LABELS, {
      column: 't.method',
      filter: true,
    }),
    standardCost: field.unitMoney('Standard cost', 'The standard that it set. Null for another method.', {
      cost: true,
    }),
    note: field.text('Note', 'Why it was needed.', { column: 't.note' }),
    cancelDate: field.date('Cancel date', 'When it was canceled.'),
    ...stampFields<CostMethodChange>('cancel', 'canceled', (row) => row.canceled),
    ...auditFields(costMethodChanges),
  },
  search: { text: `t.id || ' ' || coalesce(t.note, '')`, products: (keys) => `t.product = ANY(${keys})` },
  groups: {
    product: group.product('t.product'),
    month: group.month('t.date'),
    status: group.option('t.status', STATUSES),
  },
  metricScope: { date: 't.date' },
});
