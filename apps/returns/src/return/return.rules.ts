import type { ShipmentRequestOf } from '@tallyhouse/contracts';
import {
  type Currency,
  type Instant,
  Refusal,
  decimal,
  distinct,
  entryOf,
  fold,
  invalid,
  wrongStatus,
} from '@tallyhouse/domain';
import { ownRate, productsOf, subtotalOf, totalUnits } from '@tallyhouse/lines';
import type { Stamp, StoredDocument } from '@tallyhouse/write-path';
import { type Finding, type Stage, outstandingOf, split } from './return-line.rules';
import { type Return, type ReturnLine, STATUSES } from './return.entity';

export type Links = Pick<Return, 'customer' | 'orderId' | 'sale'>;
export type Changes = Partial<
  Pick<Return, 'customer' | 'returnDate' | 'notes' | 'publicNotes' | 'exchangeRate'> & {
    lines: Omit<ReturnLine, 'id'>[];
  }
>;
export type Move = ShipmentRequestOf<'sortReturn'>['moves'][number];

export function open(base: StoredDocument, links: Links, location: number, currency: Currency | null = null): Return {
  return {
    ...base,
    ...links,
    ...totalsOf([]),
    status: 'RETURN_CREATED',
    returnDate: base.createdAt,
    closeDate: null,
    location,
    currency,
    exchangeRate: null,
    notes: null,
    publicNotes: null,
    attachments: [],
    stamps: {},
  };
}

function totalsOf(lines: ReturnLine[]): Pick<Return, 'lines' | 'products' | 'reasons' | 'subtotal' | 'totalUnits'> {
  return {
    lines,
    products: productsOf(lines),
    reasons: distinct(lines.flatMap(({ reason }) => (reason ? fold(reason) : []))),
    subtotal: subtotalOf(lines),
    totalUnits: totalUnits(lines),
  };
}

/** Lines are only ever added or all replaced, so counting them gives the next free number. */
const lineId = ({ id }: Return, number: number): string => `${id}-${number}`;

const hasReceipts = ({ lines }: Return): boolean => lines.some(({ receipts }) => receipts.length);

export function requireDraft({ id, status }: Return, action: string): void {
  if (status !== 'RETURN_CREATED') throw wrongStatus(`Return ${id}`, STATUSES[status], action);
}

export function edit(document: Return, changes: Changes): Return {
  if (Object.keys(changes).some((name) => !['notes', 'publicNotes', 'exchangeRate'].includes(name)))
    requireDraft(document, 'changed, apart from its notes and rate');
  if (changes.lines && hasReceipts(document)) {
    const reason = `Return ${document.id} has received goods, so its lines stay. Use returnInspect or returnSort.`;
    throw new Refusal('WRONG_STATUS', reason, 'lines');
  }
  const lines = changes.lines?.map((line, i) => ({ ...line, id: lineId(document, i + 1) }));
  const edited = { ...document, ...changes, ...totalsOf(lines ?? document.lines) };
  return { ...edited, exchangeRate: ownRate(edited.currency, edited.exchangeRate) };
}

/** What a canceled shipment brought is outstanding again. */
export function withoutReceipts(document: Return, canceled: readonly string[]): Return {
  const lines = document.lines.map((line) => ({
    ...line,
    receipts: line.receipts.filter(({ shipment }) => !canceled.includes(String(shipment))),
  }));
  return { ...document, lines };
}

/** Gives lines, or parts of them, their dispositions. Goods that are already in stock have to move. */
export function dispose(document: Return, findings: Finding[], stage: Stage): { document: Return; moves: Move[] } {
  requireDraft(document, stage === 'sort' ? 'sorted' : 'inspected');
  const lines = [...document.lines];
  const moves = new Map<string, Move>();
  for (const [i, finding] of findings.entries()) {
    const path = `lines[${i}]`;
    const at = lines.findIndex(({ id }) => id === finding.line);
    const line = lines[at];
    if (!line) throw new Refusal('NOT_FOUND', `Return ${document.id} has no line "${finding.line}".`, `${path}.line`);
    if (stage === 'sort' && finding.disposition === 'REJECTED')
      throw invalid(
        'Goods that are in stock cannot be rejected. Write them off with a variance.',
        `${path}.disposition`,
      );
    const { lines: parts, taken } = split(line, finding, stage, lineId(document, lines.length + 1), path);
    lines.splice(at, 1, ...parts);
    const destination = finding.sublocation ?? document.location;
    for (const { quantity, looseUnits, lot, sublocation } of taken) {
      const origin = sublocation ?? document.location;
      if (origin === destination) continue;
      entryOf(moves, `${origin} ${destination}`, () => ({ origin, destination, lines: [] })).lines.push({
        product: line.product,
        packing: looseUnits ? '' : line.packing,
        quantity: looseUnits ?? quantity,
        lot,
        sublocation: origin,
        unitPrice: null,
        expiresOn: null,
        madeOn: null,
      });
    }
  }
  return { document: { ...document, ...totalsOf(lines) }, moves: [...moves.values()] };
}

/** Credits are separate from goods, so a return may close with some or all of them outstanding. */
export function complete(document: Return, at: Instant, stamp: Stamp): Return {
  requireDraft(document, 'closed');
  return { ...document, status: 'RETURN_COMPLETED', closeDate: at, stamps: { complete: stamp } };
}

export function cancel(document: Return, at: Instant, stamp: Stamp): Return {
  requireDraft(document, 'canceled');
  if (hasReceipts(document)) {
    const reason = `Return ${document.id} has received goods. Close it, or cancel its shipments first.`;
    throw new Refusal('WRONG_STATUS', reason, 'id');
  }
  return { ...document, status: 'RETURN_CANCELLED', closeDate: at, stamps: { cancel: stamp } };
}

export function describeProgress(document: Return): string {
  const status = STATUSES[document.status];
  if (document.status === 'RETURN_CANCELLED') return status;
  const awaited = document.lines.some((line) => !decimal.isZero(outstandingOf(line)));
  if (hasReceipts(document)) return `${status}, ${awaited ? 'partly received' : 'received'}`;
  return `${status}, ${awaited ? 'not received' : 'rejected'}`;
}
