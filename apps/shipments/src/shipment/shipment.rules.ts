import type { Operation } from '@tallyhouse/contracts';
import { type Step, type StoredDocument, WHEN_POSTED } from '@tallyhouse/documents';
import { Refusal, documentRef, invalid } from '@tallyhouse/domain';
import { goodsOf } from '../goods/goods.entity';
import type { Occasion } from '../goods/occasion';
import { facilityAt, headingOf, ledgerLines, pendingEntries, post, priceOf, refOf } from './posting.rules';
import { type NewPrice, applyPrices, withLines } from './pricing.rules';
import { receive } from './receipt.rules';
import { CONSOLIDATED, CONSOLIDATION, type Charge, PENDING, type Shipment, type ShipmentType } from './shipment.entity';
import { KINDS, cannot, isDraft, neverTakes, nounOf, titleOf } from './shipment.kinds';

export type Target = 'SHIPMENT_PACKED' | 'SHIPMENT_SHIPPED' | 'SHIPMENT_DELIVERED';

export interface Costs {
  prices: NewPrice[];
  /** Null keeps the old ones. */
  adjustments: Charge[] | null;
  miscellaneousCharges: Charge[] | null;
}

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

/** A pack job follows its allocation: people only pack, unpack and ship it. */
export function refusePackJob(shipment: Shipment, instead: string): void {
  if (shipment.allocation === null) return;
  throw new Refusal(
    'WRONG_STATUS',
    `${titleOf(shipment)} is the pack job of allocation ${shipment.allocation}. ${instead} instead.`,
    'id',
  );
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
  if (ledger !== 'sale' && ledger !== 'supplierReturn') throw neverTakes(shipment, action);
  return ledger;
}
