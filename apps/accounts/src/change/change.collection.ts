import { collection, field, filter } from '@tallyhouse/collections';
import type { FieldChange } from '@tallyhouse/contracts';
import type { Directory } from '@tallyhouse/directory';
import { changeFields } from '@tallyhouse/document-fields';
import { CHANGE_COLUMNS } from '@tallyhouse/write-path';
import { copyChanges } from './change.store';

const KINDS = {
  company: 'Company',
  exchangerate: 'Exchange rate',
  userlogin: 'User',
  apikey: 'API key',
  webhook: 'Webhook',
  product: 'Product',
  party: 'Party',
  supplierprice: 'Supplier price',
  reorderrule: 'Reorder rule',
  facility: 'Facility',
  order: 'Order',
  shipment: 'Shipment',
  quicktransfer: 'Quick transfer',
  variance: 'Variance',
  averagecostchange: 'Average cost change',
  costmethodchange: 'Cost method change',
  reasoncode: 'Reason code',
  build: 'Build',
  bom: 'Bill of materials',
  return: 'Customer return',
  purchasereturn: 'Supplier return',
  allocation: 'Allocation',
  lot: 'Lot',
  periodlock: 'Period lock',
  chart: 'Journal accounts',
};

function nameOf({ kind, record }: FieldChange, { users, parties, facilities }: Directory): string {
  const register = { userlogin: users, party: parties, facility: facilities }[kind];
  return register?.get(Number(record))?.name ?? record;
}

export const recordChangeCollection = collection<FieldChange & { id: number }>({
  name: 'recordChange',
  about:
    'One change to a field of any record, for an admin. Changes of cost are there only for those who may see costs.',
  role: 'admin',
  numericId: true,
  from: async ({ context }) => {
    await copyChanges(context);
    return context.caller.seesCosts ? 'record_change t' : '(SELECT * FROM record_change WHERE NOT is_cost) t';
  },
  select: CHANGE_COLUMNS,
  order: ['t.at', 't.id'],
  fields: {
    ...changeFields,
    kind: field.option('Kind of record', 'What kind of record was changed.', KINDS, {
      get: (row) => row.kind,
      column: 't.kind',
      filter: true,
    }),
    recordId: field.text('Record ID', "The record's id.", {
      get: (row) => row.record,
      column: 't.record',
      filter: true,
    }),
    recordName: field.text('Record', "The record's present name, or else its id.", {
      get: (row, { directory }) => nameOf(row, directory),
    }),
  },
  filters: {
    user: filter.user('User', 'Keeps the changes that these users made.', 't.changed_by'),
    at: filter.dateRange('When', 'Keeps the changes made within this range.', 't.at'),
  },
  search: { text: `t.record || ' ' || t.field` },
  metricScope: { date: 't.at' },
});
