import { collection, field, filter, group, objectType } from '@tallyhouse/collections';
import {
  auditFields,
  hasProduct,
  idField,
  lineTotals,
  productField,
  productFilter,
  quantityFields,
  stampFields,
  sublocationField,
} from '@tallyhouse/document-fields';
import type { DocumentLine } from '@tallyhouse/lines';
import { quickTransfers } from './quick-transfer.document';
import { QuickTransfer, STATUSES } from './quick-transfer.entity';
import { titleOf } from './quick-transfer.rules';

const itemType = objectType<DocumentLine>('QuickTransferItem', 'One line of a quick transfer.', {
  ...quantityFields<DocumentLine>(),
  sublocation: sublocationField,
});

const totals = lineTotals<QuickTransfer>();

export const quickTransferCollection = collection<QuickTransfer>({
  name: 'quickTransfer',
  about: 'Stock that moved between facilities in one step.',
  entity: QuickTransfer,
  fields: {
    quickTransferId: idField('Quick transfer ID'),
    title: field.text('Title', 'Such as "Quick transfer 100004".', { get: titleOf }),
    status: field.option('Status', 'Whether it counts.', STATUSES, { column: 't.status', filter: true }),
    date: field.date('Date', 'When the stock moved.', {
      get: (row) => row.movedAt,
      column: 't.moved_at',
      sort: true,
      filter: true,
    }),
    origin: field.relation('Facility', 'Origin', 'Where the stock came from.', {
      column: 't.origin',
      filter: true,
    }),
    destination: field.relation('Facility', 'Destination', 'Where the stock went.', {
      column: 't.destination',
      filter: true,
    }),
    note: field.text('Note', 'Why it was moved.', { column: 't.note' }),
    product: productField,
    totalUnits: totals.unitsField,
    transferDate: field.sameAs('date'),
    quantity: field.sameAs('totalUnits'),
    originFacility: field.sameAs('origin'),
    destinationFacility: field.sameAs('destination'),
    itemList: field.connection(itemType, 'Items', 'Its lines.', (row: QuickTransfer) => row.lines),
    ...stampFields<QuickTransfer>('cancel', 'canceled', (row) => row.canceled),
    ...auditFields<QuickTransfer>(quickTransfers),
  },
  filters: {
    quickTransferId: filter.document(
      'Quick transfer ID',
      'Keeps these quick transfers, by id.',
      quickTransfers.kind,
      't.id',
    ),
    product: productFilter,
  },
  search: {
    text: `t.id || ' ' || coalesce(t.note, '')`,
    products: hasProduct,
    facilities: ['t.origin', 't.destination'],
  },
  metrics: { totalUnits: totals.unitsMetric },
  groups: {
    ...totals.groups,
    location: group.location('t.origin'),
    month: group.month('t.moved_at'),
    status: group.option('t.status', STATUSES),
  },
  metricScope: { date: 't.moved_at', facilities: ['t.origin', 't.destination'] },
});
