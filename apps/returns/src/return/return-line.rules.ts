import { type Decimal, Refusal, decimal, unitsOf } from '@tallyhouse/domain';
import type { Receipt, ReturnLine } from './return.entity';

export const receivedOf = ({ receipts }: ReturnLine): Decimal => decimal.sum(receipts.map(({ quantity }) => quantity));
const unreceivedOf = (line: ReturnLine): Decimal => decimal.subtract(line.quantity, receivedOf(line));

/** What is still to come into stock. Rejected goods never do. */
export const outstandingOf = (line: ReturnLine): Decimal =>
  line.disposition === 'REJECTED' ? '0' : unreceivedOf(line);

export type Placement = Pick<ReturnLine, 'disposition' | 'sublocation'>;

export interface Finding extends Placement {
  line: string;
  quantity: Decimal | null;
  reason: string | null;
}

/** Inspecting applies to goods that are not yet in stock, and sorting to those that are. */
export type Stage = 'inspect' | 'sort';

export interface Split {
  /** What is left of the line, if anything, and then the part that the finding is about. */
  lines: ReturnLine[];
  /** Where the received goods of that part were before. */
  taken: Receipt[];
}

export function split(line: ReturnLine, finding: Finding, stage: Stage, newId: string, path: string): Split {
  const available = stage === 'sort' ? receivedOf(line) : unreceivedOf(line);
  const quantity = finding.quantity ?? available;
  if (decimal.isZero(available) || decimal.compare(quantity, available) > 0) {
    const advice =
      stage === 'sort' ? 'received. Use returnInspect for the rest' : 'not yet received. Use returnSort for the rest';
    throw new Refusal('EXCEEDS_SOURCE', `Line ${line.id} has ${available} ${advice}.`, `${path}.quantity`);
  }
  const { taken, kept } = takeReceipts(line, stage === 'sort' ? quantity : '0');
  const { disposition, sublocation } = finding;
  const receipts = taken.map((receipt) => ({ ...receipt, sublocation }));
  const part = { ...line, quantity, disposition, sublocation, reason: finding.reason ?? line.reason, receipts };
  const rest = { ...line, quantity: decimal.subtract(line.quantity, quantity), receipts: kept };
  return { lines: decimal.isZero(rest.quantity) ? [part] : [rest, { ...part, id: newId }], taken };
}

function takeReceipts({ receipts, packing }: ReturnLine, wanted: Decimal): { taken: Receipt[]; kept: Receipt[] } {
  const [taken, kept]: [Receipt[], Receipt[]] = [[], []];
  let left = wanted;
  let unitsLeft = unitsOf(wanted, packing);
  for (const receipt of receipts) {
    const quantity = decimal.min(left, receipt.quantity);
    const rest = decimal.subtract(receipt.quantity, quantity);
    const { looseUnits } = receipt;
    const units = looseUnits ? decimal.min(unitsLeft, looseUnits) : unitsOf(quantity, packing);
    if (!decimal.isZero(quantity)) taken.push({ ...receipt, quantity, ...(looseUnits && { looseUnits: units }) });
    if (!decimal.isZero(rest))
      kept.push({ ...receipt, quantity: rest, ...(looseUnits && { looseUnits: decimal.subtract(looseUnits, units) }) });
    unitsLeft = decimal.subtract(unitsLeft, units);
    left = decimal.subtract(left, quantity);
  }
  return { taken, kept };
}
