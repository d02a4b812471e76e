import type { LedgerLine, OperationOf, Place, Tracking } from '@tallyhouse/contracts';
import {
  type Day,
  type DocumentRef,
  type Instant,
  ONE,
  type Scaled,
  fold,
  invalid,
  notFound,
  toScaled,
} from '@tallyhouse/domain';
import type { Action, Subject } from '../book/action';
import type { Book } from '../book/book';
import type { Item } from '../book/items';
import type { Entry } from '../entry/entry';
import type { Lot } from '../stock/stock.entity';

/** A date holds while some document that stated it stands. */
const DATES = [
  { date: 'expiresOn', statedBy: 'expiryStatedBy', field: 'expiryDate' },
  { date: 'madeOn', statedBy: 'madeStatedBy', field: 'manufactureDate' },
] as const;

/** Stands in for a document where a date was given by hand, and so is never canceled. */
const BY_HAND = 'lot';

export function trackingOf(book: Book, product: number, facility: number): Tracking {
  return book.productOf(product).tracking ?? book.locationOf(facility).tracking;
}

/** What came in as a serial number stays one at places that track nothing, unless its product says otherwise. */
export function isSerial(book: Book, { product, facility, lot }: Pick<Item, 'product' | 'facility' | 'lot'>): boolean {
  if (trackingOf(book, product, facility) === 'SERIAL') return true;
  return !book.productOf(product).tracking && !!book.stockOf(product).lot(lot)?.serial;
}

/** The lot that a line names, as it was first spelled. A new one is recorded, and a known one keeps its dates. */
export function lotOf(action: Action, line: LedgerLine, facility: number, at: Instant): string {
  if (!line.lot) return '';
  const { book, document } = action;
  const { product } = line;
  const known = book.stockOf(product).lot(line.lot);
  const lot: Lot = known ? { ...known } : newLot(product, line.lot, at);
  if (at < lot.firstAt) lot.firstAt = at;
  lot.serial = trackingOf(book, product, facility) === 'SERIAL' || (lot.serial && !isReused(book, line, lot));
  for (const { date, statedBy, field } of DATES) {
    const [was, now] = [lot[statedBy].length ? lot[date] : null, line[date]];
    if (was && now && was !== now) {
      const reason = `Lot ${lot.lot} of ${book.skuOf(product)} already has the date ${was}, not ${now}.`;
      throw invalid(reason, action.pathOf(line, field));
    }
    lot[date] = was ?? now ?? null;
    if (now && !lot[statedBy].includes(document)) lot[statedBy] = [...lot[statedBy], document];
  }
  if (!known || Object.entries(lot).some(([key, value]) => known[key as keyof Lot] !== value)) book.setLot(lot);
  return lot.lot;
}

/** A name that was a serial number may serve for an ordinary lot once that unit has gone. */
function isReused(book: Book, { product, units }: LedgerLine, { lot }: Lot): boolean {
  return toScaled(units) > ONE && !book.stockOf(product).items.inStock(lot).length;
}

function newLot(product: number, lot: string, firstAt: Instant): Lot {
  const undated = { expiresOn: null, madeOn: null, expiryStatedBy: [], madeStatedBy: [] };
  return { product, key: fold(lot), lot, firstAt, serial: false, ...undated };
}

/** What a canceled document said of its lots binds nothing, and nor does when it brought them. */
export function forgetDates(book: Book, document: DocumentRef, entries: Entry[]): void {
  const firsts = entries.filter(
    (entry) => entry.units > 0n && book.stockOf(entry.product).lot(entry.lot)?.firstAt === entry.at,
  );
  for (const { product, lot: name } of firsts) {
    const stock = book.stockOf(product);
    const lot = stock.lot(name);
    if (lot && !stock.items.inStock(name).length) book.setLot({ ...lot, firstAt: book.start.now });
  }
  for (const entry of entries) {
    for (const { date, statedBy } of DATES) {
      const lot = book.stockOf(entry.product).lot(entry.lot);
      if (!lot?.[statedBy].includes(document)) continue;
      const others = lot[statedBy].filter((each) => each !== document);
      book.setLot({ ...lot, [statedBy]: others, [date]: others.length ? lot[date] : null });
    }
  }
}

export function correctLotDates({ book }: Action, operation: OperationOf<'lotDates'>): void {
  const known = book.stockOf(operation.product).lot(operation.lot);
  if (!known) throw notFound(`lot of ${book.skuOf(operation.product)} called`, operation.lot, 'lotId');
  const lot = { ...known };
  for (const { date, statedBy } of DATES) {
    const day: Day | null | undefined = operation[date];
    if (day === undefined) continue;
    lot[date] = day;
    lot[statedBy] = day === null ? [] : lot[statedBy].length ? lot[statedBy] : [BY_HAND];
  }
  if (lot.expiresOn && lot.madeOn && lot.expiresOn < lot.madeOn)
    throw invalid(`A lot cannot expire on ${lot.expiresOn}, before it was made on ${lot.madeOn}.`, 'expiryDate');
  book.setLot(lot);
}

/** Where an inbound line goes, if tracking allows it. */
export function inboundSubject(action: Action, line: LedgerLine, within: Place, units: Scaled, at: Instant): Subject {
  const facility = action.placeOf(line, within).id;
  const lot = lotOf(action, line, facility, at);
  const subject = { line: line.line, product: line.product, facility, lot, packing: line.packing };
  requireTracking(action, subject, facility, units);
  return subject;
}

/** Stock that is already the company's need only meet a rule that is new to it, which a product's own never is. */
export function requireTrackingAt(action: Action, subject: Subject, to: Place, units: Scaled): void {
  if (!action.book.productOf(subject.product).tracking) requireTracking(action, subject, to.id, units);
}

export function requireTracking(action: Action, subject: Subject, facility: number, units: Scaled): void {
  const { book } = action;
  const tracking = trackingOf(book, subject.product, facility);
  if (tracking === 'NONE' || (subject.lot && (tracking === 'LOT' || units === ONE))) return;
  const { sku, tracking: own } = book.productOf(subject.product);
  const what = tracking === 'LOT' ? 'lot' : 'serial number';
  const [why, it] = own
    ? [`${sku} is tracked by ${what}`, 'it']
    : [`${book.locationOf(facility).name} tracks ${what}s`, sku];
  if (!subject.lot) throw invalid(`${why}, so ${it} needs a ${what} to come in.`, action.pathOf(subject, 'lotId'));
  throw invalid(`${why}, so each line of ${it} is exactly one unit.`, action.pathOf(subject, 'quantity'));
}
