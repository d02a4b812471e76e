import type { Heading, LedgerLine, Operation } from '@tallyhouse/contracts';
import { type Step, heading, lineAmount, toLedgerLine } from '@tallyhouse/documents';
import { type Decimal, type DocumentRef, decimal, documentRef, present } from '@tallyhouse/domain';
import type { Occasion } from '../goods/occasion';
import { allocatedTo } from './pricing.rules';
import { type Shipment, type ShipmentLine, TYPES, shipments } from './shipment.entity';
import { type End, KINDS, fillsOrder } from './shipment.kinds';

export const refOf = (id: string): DocumentRef => documentRef(shipments.kind, id);
export const facilityAt = (shipment: Shipment, end: End): number =>
  present(shipment[end], `the ${end} of ${shipment.id}`);
export const ledgerLines = ({ lines }: Shipment): LedgerLine[] => lines.map(toLedgerLine);

export const priceOf = (line: ShipmentLine): { amount: Decimal | null; allocated: Decimal } => ({
  amount: lineAmount(line),
  allocated: allocatedTo(line),
});

/** `done` reads like "received". */
export function headingOf(shipment: Shipment, done: string, occasion: Occasion): Heading {
  const { id, type, party, allocation } = shipment;
  const orderId = fillsOrder(shipment) ? shipment.orderId : null;
  return heading(refOf(id), occasion.at, `${TYPES[type]} ${orderId ?? id} ${done}`, {
    details: detailsOf(shipment, occasion),
    order: allocation ? documentRef('allocation', allocation) : orderId && documentRef('order', orderId),
    party,
  });
}

/** Reads as "From Acme to North, tracking 1Z42". */
function detailsOf({ origin, destination, party, trackingCode }: Shipment, { directory }: Occasion): string {
  const nameAt = (facility: number | null): string | undefined =>
    facility === null ? directory.parties.get(party)?.name : directory.facilities.get(facility)?.name;
  const [from, to] = [nameAt(origin), nameAt(destination)];
  const route = from && to ? `From ${from} to ${to}` : from ? `From ${from}` : `To ${to ?? 'an unnamed place'}`;
  return trackingCode ? `${route}, tracking ${trackingCode}` : route;
}

/** Shows a draft's lines as pending entries. */
export function pendingEntries(shipment: Shipment, occasion: Occasion): Operation {
  const { ledger: kind, ends } = KINDS[shipment.type];
  const lines = ledgerLines(shipment);
  const parts = ends.map((end) => ({
    kind,
    facility: facilityAt(shipment, end),
    lines: lines.map((line) => {
      if (end === 'origin') return { ...line, units: decimal.negate(line.units) };
      // On a transfer, a line's sublocation is where it leaves from.
      return shipment.type === 'TRANSFER' ? { ...line, sublocation: null } : line;
    }),
  }));
  return { op: 'draft', ...headingOf(shipment, 'drafted', occasion), parts };
}

export const post = (document: Shipment, ...operations: Operation[]): Step<Shipment> => ({ document, operations });
