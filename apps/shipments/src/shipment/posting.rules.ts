import type { Heading, LedgerLine, Operation } from '@tallyhouse/contracts';
import { type Decimal, type DocumentRef, decimal, documentRef, present } from '@tallyhouse/domain';
import { toLedgerLine } from '@tallyhouse/lines';
import { type Step, heading } from '@tallyhouse/write-path';
import type { StepContext } from '../goods/step-context';
import { allocatedTo, bookedAmount } from './pricing.rules';
import { shipments } from './shipment.document';
import { type Shipment, type ShipmentLine, TYPES } from './shipment.entity';
import { type End, KINDS, fillsOrder } from './shipment.kinds';

export const refOf = (id: string): DocumentRef => documentRef(shipments.kind, id);
export const facilityAt = (shipment: Shipment, end: End): number =>
  present(shipment[end], `the ${end} of ${shipment.id}`);
export const ledgerLines = ({ lines }: Shipment): LedgerLine[] => lines.map(toLedgerLine);

export const priceOf = (line: ShipmentLine): { amount: Decimal | null; allocated: Decimal } => ({
  amount: bookedAmount(line),
  allocated: allocatedTo(line),
});

/** What was paid for each line of a supplier return that has a price. */
export function paidFor({ lines }: Shipment): { line: number; amount: Decimal }[] {
  return lines.flatMap((each, line) => {
    const amount = bookedAmount(each);
    return amount === null ? [] : [{ line, amount }];
  });
}

/** The purchase order of each line of a supplier return that names one. */
export function ordersNamedBy({ lines, orderId }: Shipment): { line: number; order: DocumentRef }[] {
  return lines.flatMap(({ boughtOn = orderId }, line) =>
    boughtOn ? { line, order: documentRef('order', boughtOn) } : [],
  );
}

/** `done` reads like "received". */
export function headingOf(shipment: Shipment, done: string, stepContext: StepContext): Heading {
  const { id, type, party, allocation } = shipment;
  const orderId = fillsOrder(shipment) ? shipment.orderId : null;
  return heading(refOf(id), stepContext.at, `${TYPES[type]} ${orderId ?? id} ${done}`, {
    details: detailsOf(shipment, stepContext),
    order: allocation ? documentRef('allocation', allocation) : orderId && documentRef('order', orderId),
    party,
  });
}

/** Reads as "From Acme to North, tracking 1Z42". */
function detailsOf({ origin, destination, party, trackingCode }: Shipment, { directory }: StepContext): string {
  const nameAt = (facility: number | null): string | undefined =>
    facility === null ? directory.parties.get(party)?.name : directory.facilities.get(facility)?.name;
  const [from, to] = [nameAt(origin), nameAt(destination)];
  const route = from && to ? `From ${from} to ${to}` : from ? `From ${from}` : `To ${to ?? 'an unnamed place'}`;
  return trackingCode ? `${route}, tracking ${trackingCode}` : route;
}

/** Shows a draft's lines as pending entries. */
export function pendingEntries(shipment: Shipment, stepContext: StepContext): Operation {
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
  return { op: 'draft', ...headingOf(shipment, 'drafted', stepContext), parts };
}

export const post = (document: Shipment, ...operations: Operation[]): Step<Shipment> => ({ document, operations });
