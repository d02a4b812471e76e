import type { LedgerLine, OperationOf, Place } from '@tallyhouse/contracts';
import {
  type DocumentRef,
  type Instant,
  Refusal,
  type Scaled,
  distinct,
  entryOf,
  fromScaled,
  groupBy,
  idOfDocument,
  toScaled,
  total,
  unitsPerCase,
} from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import type { Posted } from '../../book/changes';
import { entriesIn } from '../../book/documents';
import { lotKey } from '../../book/product-stock';
import { TransactionType, UpdateType } from '../../entry/codes';
import type { Entry } from '../../entry/entry';
import { nameOf } from '../guard.rules';
import { inboundSubject, trackingOf } from '../lots.rules';
import { returnable, takeFrom } from './returnable.rules';

type Operation = OperationOf<'customerReturn'>;
type Sold = Entry & { sale: DocumentRef };

/** Units of a line that come back from one sale, in one lot. */
interface Part {
  line: LedgerLine;
  sale: DocumentRef | null;
  lot: string;
  units: Scaled;
}

const unitsIn = (entries: { units: Scaled }[] = []): Scaled => total(entries, ({ units }) => units);

export function customerReturn(action: Action, operation: Operation): void {
  const facility = action.activePlace(operation.facility, 'destination');
  const at = action.dateOf(operation, operation.sale ?? operation.document);
  const sold = soldFor(action, operation, at);
  if (operation.sale) requireShipped(action, operation.sale, operation.lines, sold);
  const sources = groupBy(operation.sale ? sold : [], ({ product }) => product);
  const ordered = groupBy(
    sold.map(({ product, units }) => ({ product, units: -units })),
    ({ product }) => product,
  );
  const postings = new Map<DocumentRef | null, Posted>();
  for (const { line, sale, lot, units } of partsOf(action, operation, facility, sold)) {
    const isWholeCases =
      !line.packing || units === toScaled(line.units) || units % toScaled(unitsPerCase(line.packing)) === 0n;
    const subject = inboundSubject(
      action,
      { ...line, lot, packing: isWholeCases ? line.packing : '' },
      facility,
      units,
      at,
    );
    const posted = entryOf(postings, sale, () => action.post(operation, at, TransactionType.return, { sale }));
    const entry = action.enter(posted, subject, units, {
      updateType: UpdateType.returned,
      rule: 'customerReturn',
      sources: sources.get(line.product)?.map(({ id }) => id) ?? null,
    });
    const missing = sale ? 0n : takeFrom(ordered.get(line.product), units);
    if (missing > 0n) action.unsold.push({ ...entry, units: missing });
  }
}

/** What the return's sale shipped, or else what its order had shipped by then. */
function soldFor({ book }: Action, { sale, soldOn }: Operation, at: Instant): Sold[] {
  const postings = sale ? book.documents.postingsOf(sale) : soldOn ? book.documents.postingsFor(soldOn) : [];
  return postings.flatMap(({ posting, entries }) =>
    entries
      .filter((each) => each.rule === 'sale' && each.at <= at)
      .map((each) => ({ ...each, sale: posting.document })),
  );
}

function requireShipped(action: Action, sale: DocumentRef, lines: LedgerLine[], sold: Sold[]): void {
  const byProduct = (entries: Entry[]): Map<number, Entry[]> => groupBy(entries, ({ product }) => product);
  const [out, back] = [byProduct(sold), byProduct(entriesIn(action.book.documents.returnsOf(sale)))];
  for (const [product, alike] of groupBy(lines, (line) => line.product)) {
    const [shipped, returned] = [-unitsIn(out.get(product)), unitsIn(back.get(product))];
    let wanted = 0n;
    const over = alike.find(({ units }) => returned + (wanted += toScaled(units)) > shipped);
    if (!over) continue;
    const reason = `Cannot take back ${fromScaled(wanted)} of ${action.book.skuOf(product)}: shipment ${idOfDocument(sale)} shipped ${fromScaled(shipped)}, and ${fromScaled(returned)} already came back.`;
    throw new Refusal('EXCEEDS_SOURCE', reason, action.pathOf(over, 'quantity'));
  }
}

/** A line that names a lot takes that one. With none named, at an untracked place, they return in the order shipped. */
function partsOf(action: Action, operation: Operation, facility: Place, sold: Sold[]): Part[] {
  const { book } = action;
  const source = operation.sale ?? operation.soldOn;
  const left = [...groupBy(sold, ({ sale }) => sale)].flatMap(([sale, entries]) =>
    returnable(entries, entriesIn(book.documents.returnsOf(sale))),
  );
  const [byLot, byProduct] = [groupBy(left, lotKey), groupBy(left, ({ product }) => product)];
  const inLots = new Set(sold.flatMap(({ product, lot }) => (lot ? product : [])));
  const partsFor = (line: LedgerLine): Part[] => {
    const { product, lot } = line;
    const isTracked = trackingOf(book, product, facility.id) !== 'NONE';
    const whole = [{ line, sale: operation.sale, lot, units: toScaled(line.units) }];
    if (!source || (!lot && (isTracked || !inLots.has(product)))) return whole;
    const parts = new Map<string, Part>();
    const took = (from: Sold, units: Scaled): void => {
      const part = { line, sale: from.sale, lot: lot || from.lot, units: 0n };
      entryOf(parts, `${part.sale}\0${part.lot}`, () => part).units += units;
    };
    let missing = takeFrom(lot ? byLot.get(lotKey(line)) : byProduct.get(product), toScaled(line.units), took);
    // Goods that left with no lot need one to come in where lots are tracked.
    if (isTracked) missing = takeFrom(byLot.get(lotKey({ product, lot: '' })), missing, took);
    if (missing > 0n) throw notShipped(action, line, source, sold);
    return [...parts.values()];
  };
  const namedFirst = operation.lines.toSorted((a, b) => Number(!!b.lot) - Number(!!a.lot));
  const inOrder = namedFirst.flatMap(partsFor).sort((a, b) => a.line.line - b.line.line);
  // Each sale has a posting, whose entries must lie together.
  return [...groupBy(inOrder, ({ sale }) => sale).values()].flat();
}

function notShipped(action: Action, line: LedgerLine, source: DocumentRef, sold: Sold[]): Refusal {
  const ofProduct = sold.filter(({ product }) => product === line.product);
  const shipped = -unitsIn(ofProduct.filter((entry) => !line.lot || lotKey(entry) === lotKey(line)));
  const lots = distinct(ofProduct.map(({ lot }) => lot).filter(Boolean)).slice(0, 5);
  const why = shipped
    ? `shipped ${fromScaled(shipped)} of that, and not enough is left to come back`
    : `did not ship that${lots.length ? `. It shipped lot ${lots.join(', ')}` : ''}`;
  const reason = `Cannot take back ${line.units} of ${nameOf(action.book, line)}: ${source.replace('/', ' ')} ${why}.`;
  return new Refusal('EXCEEDS_SOURCE', reason, action.pathOf(line, line.lot ? 'lotId' : 'quantity'));
}
