import { type Instant, Refusal, common, convert, decimal, groupBy, invalid, present } from '@tallyhouse/domain';
import { LIMITS } from '@tallyhouse/graph';
import { type Charge, currencyOfCharge } from '@tallyhouse/lines';
import type { StoredDocument } from '@tallyhouse/write-path';
import { goodsOf } from '../goods/goods.entity';
import { needsRates } from '../shipment/currency.rules';
import { type ChargeList, bookedAmount } from '../shipment/pricing.rules';
import {
  CONSOLIDATED,
  CONSOLIDATION,
  CONSOLIDATION_STATUSES,
  EXCLUDED,
  PENDING,
  STATUSES,
  type Shipment,
  type ShipmentLine,
} from '../shipment/shipment.entity';
import { KINDS, titleOf } from '../shipment/shipment.kinds';
import { open } from '../shipment/shipment.rules';

/** The summary, then its members. It has no order and posts nothing, so neither stock nor an order counts it. */
export function consolidate(base: StoredDocument, members: Shipment[], privateNotes: string | null): Shipment[] {
  const { type } = present(members[0], 'a shipment to consolidate');
  const { done } = KINDS[type];
  for (const [i, member] of members.entries()) {
    const path = `shipments[${i}]`;
    if (member.type !== type)
      throw invalid(`${titleOf(member)} is of another type than the first. Consolidate each type apart.`, path);
    if (member.consolidationStatus !== PENDING) throw notPending(member, path);
    if (member.status !== done) {
      throw new Refusal(
        'WRONG_STATUS',
        `${titleOf(member)} must be ${STATUSES[done].toLowerCase()} before it is consolidated.`,
        path,
      );
    }
  }
  const shared = (name: 'party' | 'origin' | 'destination' | 'carrier'): number | null =>
    common(members.map((member) => member[name]));
  const latest = (name: 'shippedAt' | 'receivedAt'): Instant | null =>
    members
      .flatMap((member) => member[name] ?? [])
      .sort()
      .at(-1) ?? null;
  const booked = members.map(inCompanyCurrency);
  const summary: Shipment = {
    ...open(base, type),
    ...goodsOf(merge(booked.flatMap(({ lines }) => lines))),
    status: done,
    consolidationStatus: CONSOLIDATION,
    party: shared('party'),
    origin: shared('origin'),
    destination: shared('destination'),
    carrier: shared('carrier'),
    shippedAt: latest('shippedAt'),
    receivedAt: latest('receivedAt'),
    adjustments: booked.flatMap(({ adjustments }) => adjustments),
    miscellaneousCharges: booked.flatMap(({ miscellaneousCharges }) => miscellaneousCharges),
    privateNotes,
  };
  return [
    summary,
    ...members.map((member): Shipment => ({ ...member, consolidationStatus: CONSOLIDATED, consolidatedInto: base.id })),
  ];
}

/** Each member has rates of its own, so their sum is in the company's currency. */
function inCompanyCurrency(member: Shipment): Pick<Shipment, 'lines' | ChargeList> {
  if (!needsRates(member)) return member;
  const booked = (charge: Charge): Charge => {
    const { currency, exchangeRate, ...plain } = charge;
    return { ...plain, amount: convert(charge.amount, currencyOfCharge(charge, member).exchangeRate ?? '1') };
  };
  return {
    lines: member.lines.map((line) => ({
      ...line,
      unitPrice: line.unitPrice && convert(line.unitPrice, member.exchangeRate ?? '1'),
    })),
    adjustments: member.adjustments.map(booked),
    miscellaneousCharges: member.miscellaneousCharges.map(booked),
  };
}

/** One line per product, packing and price. Each keeps the shares that its lines were given. */
function merge(lines: ShipmentLine[]): ShipmentLine[] {
  const groups = [
    ...groupBy(lines, ({ product, packing, unitPrice }) => `${product} ${packing} ${unitPrice}`).values(),
  ];
  if (groups.length > LIMITS.documentLines) {
    const reason = `The summary would have ${groups.length} lines, and the limit is ${LIMITS.documentLines}. Consolidate fewer shipments.`;
    throw new Refusal('LIMIT_EXCEEDED', reason, 'shipments');
  }
  return groups.map((alike) => ({
    ...present(alike[0], 'a line'),
    lot: '',
    expiresOn: null,
    madeOn: null,
    sublocation: null,
    quantity: decimal.sum(alike.map(({ quantity }) => quantity)),
    ...(alike.some((line) => line.convertedAmount) && {
      convertedAmount: decimal.sum(alike.map((line) => bookedAmount(line) ?? '0')),
    }),
    allocatedAdjustments: decimal.sum(alike.map((line) => line.allocatedAdjustments ?? '0')),
    allocatedMiscellaneous: decimal.sum(alike.map((line) => line.allocatedMiscellaneous ?? '0')),
  }));
}

export function exclude(shipment: Shipment, excluded: boolean, path: string): Shipment {
  if (shipment.consolidationStatus !== PENDING && shipment.consolidationStatus !== EXCLUDED)
    throw notPending(shipment, path);
  return { ...shipment, consolidationStatus: excluded ? EXCLUDED : PENDING };
}

function notPending(shipment: Shipment, path: string): Refusal {
  const status = CONSOLIDATION_STATUSES[shipment.consolidationStatus];
  return new Refusal(
    'WRONG_STATUS',
    `The consolidation status of ${titleOf(shipment)} is ${status}, and must be Pending.`,
    path,
  );
}
