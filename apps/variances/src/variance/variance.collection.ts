import { type Metric, collection, field, filter, group } from '@tallyhouse/collections';
import {
  auditFields,
  hasProduct,
  idField,
  productField,
  productFilter,
  stampFields,
} from '@tallyhouse/document-fields';
import { FIGURES_COLUMNS, withFigures } from '@tallyhouse/figures-copy';
import { syncFields, syncFilters } from '@tallyhouse/sync-reports';
import { variances } from './variance.document';
import { STATUSES, TYPES, Variance } from './variance.entity';
import { lineTotalFields } from './variance.fields';
import type { VarianceRow } from './variance.figures';
import { awaitingApprovalFilter, reasonFilter } from './variance.filters';
import { titleOf } from './variance.rules';

const hasFacility = (keys: string): string => `t.facilities && ${keys}::integer[]`;

/** A row for each product and reason of a variance, so that each group gets its own share of the value. */
const PARTS = `CROSS JOIN LATERAL (
  SELECT (entered.line->>'product')::integer AS product, entered.line->>'reason' AS reason,
    sum(posted.cost) AS cost, sum(posted.units) AS units
  FROM jsonb_array_elements(t.lines) WITH ORDINALITY entered (line, place)
  LEFT JOIN jsonb_to_recordset(f.lines) posted (line integer, cost numeric, units numeric) ON posted.line = entered.place - 1
  GROUP BY 1, 2) part`;

const BY_LINE = {
  product: group.product('part.product', PARTS),
  category: group.category('part.product', PARTS),
  reason: group.text('part.reason', PARTS),
};

const posted =
  (figure: string): Metric['sql'] =>
  (_, grouped) => {
    const source = grouped.some((name) => Object.hasOwn(BY_LINE, name)) ? 'part' : 'f';
    return `CASE WHEN t.status = 'PHSCL_INV_COMMITTED' THEN coalesce(${source}.${figure}, 0) END`;
  };

function statusExtended({ status, approved, committed }: Variance): string {
  if (status === 'PHSCL_INV_CANCELLED') return committed ? 'Canceled after commit' : 'Canceled';
  return approved ? `${STATUSES[status]}, approved` : STATUSES[status];
}

export const varianceCollection = collection<VarianceRow>({
  name: 'variance',
  about: 'A correction of stock: a quick change, a change or a stock take.',
  entity: Variance,
  from: withFigures('variance'),
  select: FIGURES_COLUMNS,
  fields: {
    varianceId: idField('Variance ID', { filter: true, html: true }),
    title: field.text('Title', 'Its type and id.', { get: titleOf }),
    type: field.option('Type', 'What kind of correction it is.', TYPES, { column: 't.type', filter: true }),
    status: field.option('Status', 'How far it is.', STATUSES, { column: 't.status', filter: true }),
    statusExtended: field.text('Status extended', 'Its status, and whether it was approved or had been committed.', {
      get: statusExtended,
    }),
    varianceDate: field.date('Date', 'When it takes effect. A draft with no date shows when it was made.', {
      get: (row) => row.date,
      column: 't.date',
      sort: true,
      filter: true,
    }),
    note: field.text('Note', 'Why it was needed.', { column: 't.note', sort: 'left(t.note, 200)' }),
    reason: field.text('Reason', 'The reason code of its lines, or "Multiple reasons".', {
      get: ({ reasons }) => (reasons.length > 1 ? 'Multiple reasons' : reasons[0]),
      column: `array_to_string(t.reasons, ' ')`,
    }),
    product: { ...productField, label: 'Product (consolidated)' },
    sublocationFacility: field.relation('Facility', 'Sublocation', 'The location or sublocation that it corrects.', {
      get: (row) => row.facility,
      column: 't.facility',
    }),
    sublocation: field.text('Sublocation', 'The name of the facility that it corrects.', {
      get: (row, { directory }) => directory.facilities.get(row.facility)?.name,
      deprecated: 'Use sublocationFacility { name }.',
    }),
    order: field.relation('Order', 'Order', 'The order that it relates to.', {
      get: (row) => row.orderId,
      column: 't.order_id',
      filter: true,
    }),
    approveDate: field.date('Approve date', 'When it was approved.'),
    cancelDate: field.date('Cancel date', 'When it was canceled.'),
    ...lineTotalFields,
    ...stampFields<VarianceRow>('approve', 'approved', (row) => row.approved),
    ...stampFields<VarianceRow>('commit', 'committed', (row) => row.committed),
    ...stampFields<VarianceRow>('cancel', 'canceled', (row) => row.canceled),
    ...auditFields(variances),
    ...syncFields(variances),
  },
  filters: {
    product: productFilter,
    sublocation: filter.facility(
      'Sublocation',
      'Keeps variances that name one of these facilities, or a sublocation in one.',
      hasFacility,
    ),
    reason: reasonFilter,
    approved: filter.flag('Approved', 'Keeps variances that have, or lack, an approval.', 't.approved IS NOT NULL'),
    awaitingApproval: awaitingApprovalFilter,
    ...syncFilters(variances),
  },
  search: { text: 't.search_text', products: hasProduct, facilities: ['t.facility'], extend: { varianceUrl: 't.seq' } },
  metrics: {
    totalValuation: { about: 'What committed variances add to the value of stock.', sql: posted('cost'), cost: true },
    units: { about: 'The units that committed variances add.', sql: posted('units') },
  },
  groups: {
    ...BY_LINE,
    location: group.location('t.facility'),
    month: group.month('t.date'),
    type: group.option('t.type', TYPES),
    status: group.option('t.status', STATUSES),
  },
  metricScope: { date: 't.date', facilities: hasFacility },
});
