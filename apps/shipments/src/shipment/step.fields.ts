import { type RowFields, field, objectType } from '@tallyhouse/collections';
import { stampFields } from '@tallyhouse/document-fields';
import type { Context } from '@tallyhouse/graph';
import { notReceived } from './receipt.rules';
import { CONSOLIDATION, type Receipt, STATUSES, type Shipment } from './shipment.entity';

const RECEIVE_DATE = 'coalesce(t.received_at, t.receive_date_estimated)';

const unitsType = objectType<Receipt['items'][number]>('TransferUnits', 'Some units of one product on a transfer.', {
  product: field.relation('Product', 'Product', 'The product.', { get: (row) => row.product }),
  units: field.quantity('Units', 'How many units.'),
});

const receiptType = objectType<Receipt>('TransferReceipt', 'One arrival of a transfer.', {
  date: field.date('Date', 'When it took effect.'),
  ...stampFields<Receipt>('receive', 'received', (row) => row.stamp),
  items: field.list(unitsType, 'Items', 'What arrived.'),
});

const isTransfer = (row: Shipment): boolean => row.type === 'TRANSFER' && row.consolidationStatus !== CONSOLIDATION;

/** Reads as "Shipped 4/2/2026, 3 boxes". */
function statusExtended(row: Shipment, { calendar }: Context): string {
  const { status, packages, stamps } = row;
  const partly = status === 'SHIPMENT_SHIPPED' ? row.receipts.at(-1) : undefined;
  const short = status === 'SHIPMENT_DELIVERED' && isTransfer(row) && notReceived(row).length > 0;
  const since = {
    SHIPMENT_INPUT: null,
    SHIPMENT_PACKED: row.packedAt,
    SHIPMENT_UNPACKED: stamps.unpack?.at,
    SHIPMENT_SHIPPED: partly?.date ?? row.shippedAt,
    SHIPMENT_DELIVERED: row.receivedAt,
    SHIPMENT_CANCELLED: stamps.cancel?.at,
  }[status];
  const label = partly ? 'Partly received' : short ? 'Received short' : STATUSES[status];
  const dated = since ? `${label} ${calendar.format(since, 'M/d/yyyy')}` : label;
  const boxed = packages.length > 0 && (status === 'SHIPMENT_PACKED' || status === 'SHIPMENT_SHIPPED');
  return boxed ? `${dated}, ${packages.length} ${packages.length === 1 ? 'box' : 'boxes'}` : dated;
}

/** How far a shipment has come, when, and by whose hand. */
export const stepFields: RowFields<Shipment> = {
  status: field.option('Status', 'How far it has come.', STATUSES, { column: 't.status', filter: true }),
  statusExtended: field.text('Status extended', 'Its status in words, with the date and the number of boxes.', {
    get: statusExtended,
  }),
  packDate: field.date('Pack date', 'When it was packed. Unpacking clears it.', {
    get: (row) => row.packedAt,
    column: 't.packed_at',
    sort: true,
    filter: true,
  }),
  packLastSublocationDate: field.date(
    'Pack last sublocation date',
    'When its packed goods last changed place: at packing, or when moved.',
    { get: (row) => row.placedAt },
  ),
  packLastSublocation: field.relation(
    'Facility',
    'Pack last sublocation',
    'Where its packed goods were last moved to.',
    { get: (row) => row.packedIn },
  ),
  shipDate: field.date('Ship date', 'When it left. Null until it has.', {
    get: (row) => row.shippedAt,
    column: 't.shipped_at',
    sort: true,
    filter: 'future',
  }),
  shipDateActual: field.date('Ship date actual', 'The same as `shipDate`.', {
    get: (row) => row.shippedAt,
    column: 't.shipped_at',
    sort: true,
    filter: 'future',
  }),
  shipDateEstimated: field.date('Ship date estimated', 'When it should leave.', {
    column: 't.ship_date_estimated',
    sort: true,
    filter: 'future',
  }),
  receiveDate: field.date('Receive date', 'When it arrived, or until then when it should.', {
    get: (row) => row.receivedAt ?? row.receiveDateEstimated,
    column: RECEIVE_DATE,
    filter: 'future',
  }),
  receiveDateActual: field.date('Receive date actual', 'When it arrived; for a transfer, when its last part did.', {
    get: (row) => row.receivedAt,
    column: 't.received_at',
    sort: true,
    filter: 'future',
  }),
  receiveDateEstimated: field.date('Receive date estimated', 'When it should arrive.', {
    column: 't.receive_date_estimated',
    sort: true,
    filter: 'future',
  }),
  receipts: field.list(receiptType, 'Receipts', "A transfer's arrivals, in the order entered."),
  inTransit: field.list(unitsType, 'In transit', 'What a transfer has sent that has yet to arrive.', {
    get: (row) => (isTransfer(row) && row.status === 'SHIPMENT_SHIPPED' ? notReceived(row) : []),
  }),
  ...stampFields<Shipment>('pack', 'packed', (row) => row.stamps.pack),
  ...stampFields<Shipment>('packLastSublocation', 'packed or moved', (row) => row.stamps.packLastSublocation),
  ...stampFields<Shipment>('unpack', 'unpacked', (row) => row.stamps.unpack),
  ...stampFields<Shipment>('ship', 'shipped', (row) => row.stamps.ship),
  ...stampFields<Shipment>('receive', 'received', (row) => row.stamps.receive),
  ...stampFields<Shipment>('cancel', 'canceled', (row) => row.stamps.cancel),
};
