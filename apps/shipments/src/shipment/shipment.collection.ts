import { type Query, collection, field, filter, group, objectType, readOptions } from '@tallyhouse/collections';
import type { PartyRole } from '@tallyhouse/contracts';
import { auditFields, hasProduct, idField, lineTotals, productField, productFilter } from '@tallyhouse/document-fields';
import { syncFields, syncFilters } from '@tallyhouse/sync-reports';
import { consolidationFields } from '../consolidation/consolidation.fields';
import { orderFields } from '../order/order.fields';
import { amountFields } from './amount.fields';
import { shipmentDetails } from './shipment.details';
import { shipments } from './shipment.document';
import {
  CONSOLIDATED,
  CONSOLIDATION,
  CONSOLIDATION_STATUSES,
  type Package,
  STATUSES,
  Shipment,
  TYPES,
} from './shipment.entity';
import { KINDS, titleOf } from './shipment.kinds';
import { stepFields } from './step.fields';

const DATE = 'coalesce(t.shipped_at, t.received_at, t.packed_at, t.created_at)';
const FACILITY = 'coalesce(t.origin, t.destination)';
const COUNTS = `t.consolidation_status <> '${CONSOLIDATION}' OR (asked.members_hidden AND t.status <> 'SHIPMENT_CANCELLED')`;
const TEXT = `t.id || ' ' || coalesce(t.order_id, '') || ' ' || coalesce(t.tracking_code, '') || ' ' ||
  coalesce(t.public_notes, '') || ' ' || coalesce(t.private_notes, '')`;

const packageType = objectType<Package>('ShipmentPackage', 'One box or pallet.', {
  description: field.text('Description', 'What it is.'),
  trackingCode: field.text('Tracking code', 'Its own tracking number.'),
  length: field.quantity('Length', 'Its length, in `dimensionUnit`.'),
  width: field.quantity('Width', 'Its width, in `dimensionUnit`.'),
  height: field.quantity('Height', 'Its height, in `dimensionUnit`.'),
  dimensionUnit: field.text('Dimension unit', 'The unit of its dimensions.'),
  weight: field.quantity('Weight', 'Its gross weight, in `weightUnit`.'),
  weightUnit: field.text('Weight unit', 'The unit of its weight.'),
});

const partyAs =
  (role: PartyRole) =>
  (row: Shipment): number | null =>
    KINDS[row.type].party === role ? row.party : null;

/** A consolidation repeats the units of its shipments, so it counts only where the filter has left those out. */
function from({ args }: Query): string {
  const asked = readOptions('consolidationStatus', args['consolidationStatus'], CONSOLIDATION_STATUSES);
  return `shipment t CROSS JOIN (SELECT ${asked.length > 0 && !asked.includes(CONSOLIDATED)} AS members_hidden) asked`;
}

const totals = lineTotals<Shipment>();

export const shipmentCollection = collection<Shipment>({
  name: 'shipment',
  about: 'Goods that leave, arrive, or go from one facility to another.',
  entity: Shipment,
  from,
  fields: {
    shipmentId: idField('Shipment ID', { html: true }),
    title: field.text('Title', 'Its type and id, such as "Sale shipment 891-2".', { get: titleOf }),
    type: field.option('Type', 'Which way its goods move, and why.', TYPES, { column: 't.type', filter: true }),
    ...stepFields,
    ...orderFields,
    saleShipment: field.relation('Shipment', 'Sale shipment', 'The sale that a customer return reverses.', {
      column: 't.sale_shipment',
      filter: true,
    }),
    party: field.relation('Party', 'Party', 'Its customer or supplier.', {
      column: 't.party',
      filter: true,
    }),
    customer: field.relation('Party', 'Customer', 'The party of a sale or customer return.', {
      get: partyAs('CUSTOMER'),
    }),
    supplier: field.relation('Party', 'Supplier', 'The party of a purchase or supplier return.', {
      get: partyAs('SUPPLIER'),
    }),
    origin: field.relation('Facility', 'Origin', 'The facility that it leaves.', {
      column: 't.origin',
      filter: true,
    }),
    destination: field.relation('Facility', 'Destination', 'The facility where it arrives.', {
      column: 't.destination',
      filter: true,
    }),
    carrier: field.relation('Party', 'Carrier', 'Who carries it.', {
      column: 't.carrier',
      filter: true,
    }),
    ...shipmentDetails.fields,
    packages: field.list(packageType, 'Packages', 'Its boxes or pallets.'),
    countPackages: field.quantity('Count packages', 'How many packages are recorded.', {
      get: (row) => row.packages.length,
    }),
    product: productField,
    totalUnits: totals.unitsField,
    ...amountFields,
    ...consolidationFields,
    ...syncFields<Shipment>(shipments),
    ...auditFields<Shipment>(shipments),
    facility: field.relation('Facility', 'Facility', 'Its origin, or with none its destination.', {
      get: (row) => row.origin ?? row.destination,
      column: FACILITY,
      deprecated: 'Use origin or destination.',
    }),
    shipment: field.relation('Shipment', 'Shipment', 'This same record.', {
      get: (row) => row.id,
      deprecated: 'Select its fields directly.',
    }),
  },
  filters: {
    shipmentId: filter.document('Shipment ID', 'Keeps these shipments, by id.', 'shipment', 't.id'),
    orderUrl: filter.document('Order', 'Keeps the shipments of these orders.', 'order', 't.order_id'),
    product: productFilter,
    ...syncFilters(shipments),
  },
  search: {
    text: TEXT,
    products: hasProduct,
    facilities: ['t.origin', 't.destination'],
    parties: ['t.party', 't.carrier'],
  },
  metrics: {
    totalUnits: {
      ...totals.unitsMetric,
      about:
        'The units on the lines. A consolidation counts only where the `consolidationStatus` filter leaves out the shipments that it sums up.',
      sql: async (query, grouped) => `CASE WHEN ${COUNTS} THEN (${await totals.unitsMetric.sql(query, grouped)}) END`,
    },
  },
  groups: {
    ...totals.groups,
    location: group.location(FACILITY),
    party: group.party('t.party'),
    month: group.month(DATE),
    type: group.option('t.type', TYPES),
    status: group.option('t.status', STATUSES),
  },
  metricScope: { date: DATE, facilities: ['t.origin', 't.destination'] },
});
