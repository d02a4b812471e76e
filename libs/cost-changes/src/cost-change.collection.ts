import { type CollectionSpec, type Fields, field, group } from '@tallyhouse/collections';
import { auditFields, stampFields } from '@tallyhouse/document-fields';
import type { DocumentType } from '@tallyhouse/write-path';
import { type CostChange, STATUSES } from './cost-change.entity';

/** The fields that come before what the change sets. */
export function leadingFields(titleOf: (row: CostChange) => string, aboutProduct: string): Fields<CostChange> {
  return {
    title: field.text('Title', 'Its kind and id.', { get: titleOf }),
    status: field.option('Status', 'Whether it counts.', STATUSES, {
      get: (row) => row.status,
      column: 't.status',
      filter: true,
    }),
    date: field.date('Date', 'When it took effect.', {
      get: (row) => row.date,
      column: 't.date',
      sort: true,
      filter: true,
    }),
    product: field.relation('Product', 'Product', aboutProduct, {
      get: (row) => row.product,
      column: 't.product',
      filter: true,
    }),
  };
}

/** The fields that come after it. */
export function trailingFields(type: Pick<DocumentType, 'kind'>): Fields<CostChange> {
  return {
    note: field.text('Note', 'Why it was needed.', { get: (row) => row.note, column: 't.note' }),
    cancelDate: field.date('Cancel date', 'When it was canceled.', { get: (row) => row.cancelDate }),
    ...stampFields<CostChange>('cancel', 'canceled', (row) => row.canceled),
    ...auditFields<CostChange>(type),
  };
}

export const searchAndSummary: Pick<CollectionSpec<CostChange>, 'search' | 'groups' | 'metricScope'> = {
  search: { text: `t.id || ' ' || coalesce(t.note, '')`, products: (keys) => `t.product = ANY(${keys})` },
  groups: {
    product: group.product('t.product'),
    month: group.month('t.date'),
    status: group.option('t.status', STATUSES),
  },
  metricScope: { date: 't.date' },
};
