import type { Operation } from '@tallyhouse/contracts';
import {
  type DocumentLine,
  type Step,
  type StoredDocument,
  WHEN_POSTED,
  toLedgerLine,
  unitsByProduct,
} from '@tallyhouse/documents';
import { Refusal, decimal, documentRef, invalid, wrongStatus } from '@tallyhouse/domain';
import { goodsOf } from '../goods/goods.entity';
import type { Occasion } from '../goods/occasion';
import { KINDS, isDraft, nounOf, titleOf } from './kinds';
import { facilityAt, headingOf, ledgerLines, pendingEntries, priceOf, refOf } from './postings';
import { type NewPrice, applyPrices, withLines } from './pricing.rules';
import {
  CONSOLIDATED,
  CONSOLIDATION,
  type Charge,
  PENDING,
  type Receipt,
  STATUSES,
  type Shipment,
  type ShipmentType,
} from './shipment.entity';

export type Target = 'SHIPMENT_PACKED' | 'SHIPMENT_SHIPPED' | 'SHIPMENT_DELIVERED';

export interface Arrival {
  /** Null: all that is outstanding. */
  lines: DocumentLine[] | null;
  closeShort: boolean;
}

export interface Costs {
  prices: NewPrice[];
  /** Null keeps the old ones. */
  adjustments: Charge[] | null;
  miscellaneousCharges: Charge[] | null;
}

const EVERYTHING: Arrival = { lines: null, closeShort: false };

/** An empty draft. Give it its facilities with `route`, and its lines with `withLines`. */
export function open(base: StoredDocument, type: ShipmentType): Shipment {
  return {
    ...base,
    ...goodsOf([]),
    type,
    status: 'SHIPMENT_INPUT',
    orderId: null,
    orderType: null,
    orderDate: null,
    allocation: null,
    returnId: null,
    saleShipment: null,
    party: null,
    origin: null,
    destination: null,
    shipFrom: null,
    shipTo: null,
    carrier: null,
    trackingCode: null,
    packages: [],
    adjustments: [],
    miscellaneousCharges: [],
    publicNotes: null,
    privateNotes: null,
    shipDateEstimated: null,
    receiveDateEstimated: null,
    packedAt: null,
    placedAt: null,
    packedIn: null,
    shippedAt: null,
    receivedAt: null,
    receipts: [],
    stamps: {},
    consolidationStatus: PENDING,
    consolidatedInto: null,
  };
}

export function draft(shipment: Shipment, occasion: Occasion): Step<Shipment> {
  if (!isDraft(shipment)) throw cannot(shipment, 'edited');
  return post(shipment, pendingEntries(shipment, occasion));
}

/** Takes a new shipment straight to a status. */
export function advance(shipment: Shipment, target: Target, occasion: Occasion): Step<Shipment> {
  const { ends, done } = KINDS[shipment.type];
  const allowed: string[] =
    ends.length > 1 ? ['SHIPMENT_SHIPPED', done] : ends.includes('origin') ? ['SHIPMENT_PACKED', done] : [done];
  if (!allowed.includes(target))
    throw invalid(`A ${nounOf(shipment)} advances to ${allowed.join(' or ')}.`, 'advanceTo');
  if (target === 'SHIPMENT_PACKED') return pack(shipment, occasion);
  if (target === 'SHIPMENT_SHIPPED') return ship(shipment, occasion);
  if (shipment.type !== 'TRANSFER') return receive(shipment, occasion);
  const sent = ship(shipment, occasion);
  const { document, operations } = receive(sent.document, occasion);
  return post(document, ...sent.operations, ...operations);
}

export function pack(shipment: Shipment, occasion: Occasion): Step<Shipment> {
  const kind = outboundKind(shipment, 'packed');
  if (!isDraft(shipment)) throw cannot(shipment, 'packed');
  const { stamp } = occasion;
  const at = occasion.at ?? WHEN_POSTED;
  return post(
    {
      ...shipment,
      status: 'SHIPMENT_PACKED',
      packedAt: at,
      placedAt: at,
      stamps: { ...shipment.stamps, pack: stamp, packLastSublocation: stamp },
    },
    {
      op: 'pack',
      ...headingOf(shipment, 'packed', occasion),
      kind,
      facility: facilityAt(shipment, 'origin'),
      lines: ledgerLines(shipment),
    },
  );
}

export function movePacked(shipment: Shipment, facility: number, occasion: Occasion): Step<Shipment> {
  const kind = outboundKind(shipment, 'packed');
  if (shipment.status !== 'SHIPMENT_PACKED') throw cannot(shipment, 'moved while packed');
  if (facility === shipment.packedIn) throw invalid('The packed goods are already there.', 'sublocation');
  return post(
    {
      ...shipment,
      packedIn: facility,
      placedAt: occasion.at ?? WHEN_POSTED,
      stamps: { ...shipment.stamps, packLastSublocation: occasion.stamp },
    },
    { op: 'movePacked', ...headingOf(shipment, 'moved', occasion), kind, facility },
  );
}

export function unpack(shipment: Shipment, occasion: Occasion): Step<Shipment> {
  const kind = outboundKind(shipment, 'unpacked');
  if (shipment.status !== 'SHIPMENT_PACKED') throw cannot(shipment, 'unpacked');
  return post(
    {
      ...shipment,
      status: 'SHIPMENT_UNPACKED',
      packedAt: null,
      placedAt: null,
      packedIn: null,
      stamps: { ...shipment.stamps, unpack: occasion.stamp },
    },
    { op: 'unpack', ...headingOf(shipment, 'unpacked', occasion), kind },
    pendingEntries(shipment, occasion),
  );
}

export function ship(shipment: Shipment, occasion: Occasion): Step<Shipment> {
  const kind = shipment.type === 'TRANSFER' ? null : outboundKind(shipment, 'shipped');
  const packed = shipment.status === 'SHIPMENT_PACKED';
  if (!packed && !isDraft(shipment)) throw cannot(shipment, 'shipped');
  const shipped: Shipment = {
    ...shipment,
    status: 'SHIPMENT_SHIPPED',
    shippedAt: occasion.at ?? WHEN_POSTED,
    stamps: { ...shipment.stamps, ship: occasion.stamp },
  };
  const heading = headingOf(shipment, kind ? 'shipped' : 'sent', occasion);
  if (kind && packed) return post(shipped, { op: 'shipPacked', ...heading, kind });
  const leaving = { ...heading, facility: facilityAt(shipment, 'origin'), lines: ledgerLines(shipment) };
  if (kind) return post(shipped, { op: 'ship', ...leaving, kind });
  return post(shipped, { op: 'dispatch', ...leaving, destination: facilityAt(shipment, 'destination') });
}

export function receive(shipment: Shipment, occasion: Occasion, arrival = EVERYTHING): Step<Shipment> {
  if (shipment.destination === null) throw never(shipment, 'received');
  if (shipment.type === 'TRANSFER' ? shipment.status !== 'SHIPMENT_SHIPPED' : !isDraft(shipment))
    throw cannot(shipment, 'received');
  if (arrival.closeShort && shipment.type !== 'TRANSFER') {
    throw invalid(
      'Only a transfer is closed short. To stop waiting for the rest of an order, complete it.',
      'closeShort',
    );
  }
  if (arrival.lines?.length === 0 && !arrival.closeShort)
    throw invalid('Name what arrived, or leave lines out to receive it all.', 'lines');
  const received: Shipment = {
    ...shipment,
    status: 'SHIPMENT_DELIVERED',
    receivedAt: occasion.at ?? WHEN_POSTED,
    stamps: { ...shipment.stamps, receive: occasion.stamp },
  };
  return shipment.type === 'TRANSFER' ? arrive(received, occasion, arrival) : takeIn(received, occasion, arrival);
}

function takeIn(expected: Shipment, occasion: Occasion, { lines }: Arrival): Step<Shipment> {
  const shipment = lines ? withLines(expected, lines, occasion.directory.products) : expected;
  const common = { ...headingOf(shipment, 'received', occasion), facility: facilityAt(shipment, 'destination') };
  if (shipment.type === 'SALES_RETURN') {
    const sale = shipment.saleShipment && refOf(shipment.saleShipment);
    return post(shipment, { op: 'customerReturn', ...common, lines: ledgerLines(shipment), sale });
  }
  return post(shipment, {
    op: 'purchase',
    ...common,
    lines: shipment.lines.map((line, i) => ({ ...toLedgerLine(line, i), ...priceOf(line) })),
  });
}

/** The verdict says whether anything is still in transit, and `settle` then keeps the transfer open. */
function arrive(shipment: Shipment, occasion: Occasion, arrival: Arrival): Step<Shipment> {
  const { closeShort } = arrival;
  // Receiving everything would leave nothing to write off, so closing short by itself receives nothing.
  const lines = arrival.lines ?? (closeShort ? [] : null);
  const items = lines
    ? [...unitsByProduct(lines)].map(([product, units]) => ({ product, units }))
    : notReceived(shipment);
  const receipts = items.length
    ? [...shipment.receipts, { date: occasion.at, stamp: occasion.stamp, items }]
    : shipment.receipts;
  return post(
    { ...shipment, receipts },
    {
      op: 'arrive',
      ...headingOf(shipment, 'received', occasion),
      facility: facilityAt(shipment, 'destination'),
      lines: lines?.map(toLedgerLine) ?? null,
      closeShort,
    },
  );
}

/** What a transfer sent and no receipt has taken: still in transit, or written off once it is closed. */
export function notReceived({ lines, receipts }: Pick<Shipment, 'lines' | 'receipts'>): Receipt['items'] {
  const left = unitsByProduct(lines);
  for (const { product, units } of receipts.flatMap(({ items }) => items)) {
    left.set(product, decimal.subtract(left.get(product) ?? '0', units));
  }
  return [...left].map(([product, units]) => ({ product, units })).filter(({ units }) => !decimal.isZero(units));
}

export function cancel(shipment: Shipment, { stamp }: Occasion): Step<Shipment> {
  if (shipment.status === 'SHIPMENT_CANCELLED') throw cannot(shipment, 'canceled again');
  refuseConsolidated(shipment);
  const canceled: Shipment = {
    ...shipment,
    status: 'SHIPMENT_CANCELLED',
    stamps: { ...shipment.stamps, cancel: stamp },
  };
  if (shipment.consolidationStatus === CONSOLIDATION) return post(canceled);
  const undo: Operation = { op: 'cancel', document: refOf(shipment.id) };
  // Left alone, a pack job's goods would go back to being reserved, with no job to ship them.
  if (shipment.allocation === null) return post(canceled, undo);
  return post(canceled, undo, { op: 'release', document: documentRef('allocation', shipment.allocation) });
}

export function updateCosts(shipment: Shipment, costs: Costs, { directory }: Occasion): Step<Shipment> {
  if (shipment.status === 'SHIPMENT_CANCELLED') throw cannot(shipment, 'repriced');
  if (shipment.consolidationStatus === CONSOLIDATION) {
    throw new Refusal('WRONG_STATUS', `${titleOf(shipment)} only sums up others. Cancel it, and reprice those.`, 'id');
  }
  refuseConsolidated(shipment);
  const charged = {
    ...shipment,
    adjustments: costs.adjustments ?? shipment.adjustments,
    miscellaneousCharges: costs.miscellaneousCharges ?? shipment.miscellaneousCharges,
  };
  const priced = withLines(charged, applyPrices(shipment.lines, costs.prices), directory.products);
  if (priced.type !== 'PURCHASE_SHIPMENT' || isDraft(priced)) return post(priced);
  return post(priced, {
    op: 'reprice',
    document: refOf(priced.id),
    lines: priced.lines.map((line, i) => ({ line: i, ...priceOf(line) })),
  });
}

/** A summary that others may have booked must not come to differ from what it sums up. */
function refuseConsolidated(shipment: Shipment): void {
  if (shipment.consolidationStatus !== CONSOLIDATED) return;
  throw new Refusal(
    'WRONG_STATUS',
    `${titleOf(shipment)} is consolidated into ${shipment.consolidatedInto}. Cancel that first.`,
    'id',
  );
}

function outboundKind(shipment: Shipment, action: string): 'sale' | 'supplierReturn' {
  const { ledger } = KINDS[shipment.type];
  if (ledger !== 'sale' && ledger !== 'supplierReturn') throw never(shipment, action);
  return ledger;
}

const post = (document: Shipment, ...operations: Operation[]): Step<Shipment> => ({ document, operations });

export const cannot = (shipment: Shipment, action: string): Refusal =>
  wrongStatus(titleOf(shipment), STATUSES[shipment.status], action);

function never(shipment: Shipment, action: string): Refusal {
  const instead = shipment.origin === null ? 'Receive' : 'Ship';
  return new Refusal('WRONG_STATUS', `A ${nounOf(shipment)} is never ${action}. ${instead} it instead.`, 'id');
}
