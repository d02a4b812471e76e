import type { Operation, OperationOf } from '@tallyhouse/contracts';
import { type Rate, Refusal, documentRef, invalid } from '@tallyhouse/domain';
import { type Charge, toLedgerLine } from '@tallyhouse/lines';
import { type Step, type StoredDocument, WHEN_POSTED } from '@tallyhouse/write-path';
import { goodsOf } from '../goods/goods.entity';
import type { StepContext } from '../goods/step-context';
import { atPostingRates, keepRates, postedOn, withOwnRate, withRates } from './currency.rules';
import {
  facilityAt,
  headingOf,
  ledgerLines,
  ordersNamedBy,
  paidFor,
  pendingEntries,
  post,
  priceOf,
  refOf,
} from './posting.rules';
import { CHARGE_LISTS, type NewPrice, allocatedTo, applyPrices, withLines } from './pricing.rules';
import { receive } from './receipt.rules';
import { shipmentDetails } from './shipment.details';
import { CONSOLIDATED, CONSOLIDATION, PENDING, type Shipment, type ShipmentType } from './shipment.entity';
import { KINDS, cannot, isDraft, neverTakes, nounOf, titleOf } from './shipment.kinds';

export type Target = 'SHIPMENT_PACKED' | 'SHIPMENT_SHIPPED' | 'SHIPMENT_DELIVERED';

export interface Costs {
  /** The change is booked on its step's date, and not on that of the goods. */
  isDated: boolean;
  prices: NewPrice[];
  /** Null keeps the old ones. */
  adjustments: Charge[] | null;
  miscellaneousCharges: Charge[] | null;
  exchangeRate: Rate | null;
}

/** An empty draft. Give it its facilities with `route`, and its lines with `withLines`. */
export function open(base: StoredDocument, type: ShipmentType): Shipment {
  return {
    // Node.js 20 is much slower to extend an object that begins with a spread.
    type,
    ...base,
    ...goodsOf([]),
    ...shipmentDetails.empty,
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
    carrier: null,
    currency: null,
    exchangeRate: null,
    packages: [],
    adjustments: [],
    miscellaneousCharges: [],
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

export function draft(shipment: Shipment, stepContext: StepContext): Step<Shipment> {
  if (!isDraft(shipment)) throw cannot(shipment, 'edited');
  return post(shipment, pendingEntries(shipment, stepContext));
}

/** Takes a new shipment straight to a status. */
export function advance(shipment: Shipment, target: Target, stepContext: StepContext): Step<Shipment> {
  const { ends, done } = KINDS[shipment.type];
  const allowed: string[] =
    ends.length > 1 ? ['SHIPMENT_SHIPPED', done] : ends.includes('origin') ? ['SHIPMENT_PACKED', done] : [done];
  if (!allowed.includes(target))
    throw invalid(`A ${nounOf(shipment)} advances to ${allowed.join(' or ')}.`, 'advanceTo');
  if (target === 'SHIPMENT_PACKED') return pack(shipment, stepContext);
  if (target === 'SHIPMENT_SHIPPED') return ship(shipment, stepContext);
  if (shipment.type !== 'TRANSFER') return receive(shipment, stepContext);
  const sent = ship(shipment, stepContext);
  const { document, operations } = receive(sent.document, stepContext);
  return post(document, ...sent.operations, ...operations);
}

export function pack(shipment: Shipment, stepContext: StepContext): Step<Shipment> {
  const kind = outboundKind(shipment, 'packed');
  if (!isDraft(shipment)) throw cannot(shipment, 'packed');
  const { stamp } = stepContext;
  const at = stepContext.at ?? WHEN_POSTED;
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
      ...headingOf(shipment, 'packed', stepContext),
      kind,
      facility: facilityAt(shipment, 'origin'),
      lines: ledgerLines(shipment),
    },
  );
}

export function movePacked(shipment: Shipment, facility: number, stepContext: StepContext): Step<Shipment> {
  const kind = outboundKind(shipment, 'packed');
  if (shipment.status !== 'SHIPMENT_PACKED') throw cannot(shipment, 'moved while packed');
  if (facility === shipment.packedIn) throw invalid('The packed goods are already there.', 'sublocation');
  return post(
    {
      ...shipment,
      packedIn: facility,
      placedAt: stepContext.at ?? WHEN_POSTED,
      stamps: { ...shipment.stamps, packLastSublocation: stepContext.stamp },
    },
    { op: 'movePacked', ...headingOf(shipment, 'moved', stepContext), kind, facility },
  );
}

export function unpack(shipment: Shipment, stepContext: StepContext): Step<Shipment> {
  const kind = outboundKind(shipment, 'unpacked');
  if (shipment.status !== 'SHIPMENT_PACKED') throw cannot(shipment, 'unpacked');
  return post(
    {
      ...shipment,
      status: 'SHIPMENT_UNPACKED',
      packedAt: null,
      placedAt: null,
      packedIn: null,
      stamps: { ...shipment.stamps, unpack: stepContext.stamp },
    },
    { op: 'unpack', ...headingOf(shipment, 'unpacked', stepContext), kind },
    pendingEntries(shipment, stepContext),
  );
}

export function ship(ready: Shipment, stepContext: StepContext): Step<Shipment> {
  const kind = ready.type === 'TRANSFER' ? null : outboundKind(ready, 'shipped');
  const packed = ready.status === 'SHIPMENT_PACKED';
  if (!packed && !isDraft(ready)) throw cannot(ready, 'shipped');
  const shipment = atPostingRates(ready, stepContext);
  const shipped: Shipment = {
    ...shipment,
    status: 'SHIPMENT_SHIPPED',
    shippedAt: stepContext.at ?? WHEN_POSTED,
    stamps: { ...shipment.stamps, ship: stepContext.stamp },
  };
  const heading = headingOf(shipment, kind ? 'shipped' : 'sent', stepContext);
  const paid = kind === 'supplierReturn' && { paid: paidFor(shipment), boughtOn: ordersNamedBy(shipment) };
  if (kind && packed) return post(shipped, { op: 'shipPacked', ...heading, kind, ...paid });
  const leaving = { ...heading, facility: facilityAt(shipment, 'origin') };
  if (kind) return post(shipped, { op: 'ship', ...leaving, kind, lines: ledgerLines(shipment), ...paid });
  const lines = shipment.lines.map((line, i) => ({ ...toLedgerLine(line, i), allocated: allocatedTo(line) }));
  return post(shipped, { op: 'dispatch', ...leaving, lines, destination: facilityAt(shipment, 'destination') });
}

export function cancel(shipment: Shipment, { stamp, at }: StepContext): Step<Shipment> {
  if (shipment.status === 'SHIPMENT_CANCELLED') throw cannot(shipment, 'canceled again');
  refuseConsolidated(shipment);
  const canceled: Shipment = {
    ...shipment,
    status: 'SHIPMENT_CANCELLED',
    stamps: { ...shipment.stamps, cancel: stamp },
  };
  if (shipment.consolidationStatus === CONSOLIDATION) return post(canceled);
  const undo: Operation = { op: 'cancel', document: refOf(shipment.id), at };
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

export function updateCosts(shipment: Shipment, costs: Costs, stepContext: StepContext): Step<Shipment> {
  if (shipment.status === 'SHIPMENT_CANCELLED') throw cannot(shipment, 'repriced');
  if (shipment.consolidationStatus === CONSOLIDATION) {
    throw new Refusal('WRONG_STATUS', `${titleOf(shipment)} only sums up others. Cancel it, and reprice those.`, 'id');
  }
  refuseConsolidated(shipment);
  const posted = postedOn(shipment);
  const charged = withOwnRate(shipment, costs.exchangeRate);
  for (const list of CHARGE_LISTS) {
    const sent = costs[list];
    if (sent) charged[list] = posted ? keepRates(sent, shipment[list]) : sent;
  }
  const rated = posted
    ? withRates(charged, costs.isDated ? (stepContext.at ?? stepContext.stamp.at) : posted, stepContext)
    : charged;
  const priced = withLines(rated, applyPrices(shipment, costs.prices), stepContext.directory.products);
  const lines = isDraft(priced) || priced.status === 'SHIPMENT_PACKED' ? [] : costsToPost(priced, costs, shipment);
  const booked = costs.isDated && { booked: { at: stepContext.at } };
  return lines.length ? post(priced, { op: 'reprice', document: refOf(priced.id), lines, ...booked }) : post(priced);
}

/** What the books hold of a posted shipment: a purchase's prices and charges, a supplier return's prices, a transfer's charges. */
function costsToPost(priced: Shipment, costs: Costs, before: Shipment): OperationOf<'reprice'>['lines'] {
  const all = priced.lines.map((line, i) => ({ line: i, ...priceOf(line) }));
  if (priced.type === 'PURCHASE_SHIPMENT') return all;
  if (priced.type === 'PURCHASE_RETURN')
    return costs.prices.length || costs.exchangeRate
      ? paidFor(priced).map((paid) => ({ ...paid, allocated: '0' }))
      : [];
  const charged = [before, priced].some((each) => each.adjustments.length + each.miscellaneousCharges.length > 0);
  return priced.type === 'TRANSFER' && charged ? all.map((line) => ({ ...line, amount: null })) : [];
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
