import type { Place, ProductRecord } from '@tallyhouse/contracts';
import { Calendar, type Day, type DocumentRef, type Instant, type Scaled, entryOf, present } from '@tallyhouse/domain';
import { StockType } from '../entry/codes';
import type { Entry } from '../entry/entry';
import type { Accounts } from '../journal/journal.entity';
import type { Lot } from '../stock/stock.entity';
import { Changes } from './changes';
import { Documents } from './documents';
import type { Commitment } from './commitments';
import type { Item } from './items';
import type { ProductStock, Spot } from './product-stock';
import { UndoLog } from './undo-log';

/** Where the ledger stood when the batch began. */
export interface BookStart extends Sequences {
  now: Instant;
  timeZone: string;
  placesRevision: number;
  /** The verdicts of commands that were sent before this may have been forgotten. */
  horizon: Instant | null;
  lockedUntil: Instant | null;
  lockedThrough: Day | null;
  accounts: Accounts;
  /** Whether any command waits in the slow lane, the products that those hold up, and which of the batch's are there. */
  hasParked: boolean;
  parkedProducts: number[];
  parkedSteps: string[];
}

export interface Sequences {
  lastPosting: number;
  lastEntry: number;
  lastCommitment: number;
}

/** All of the ledger that one batch needs, in memory. It is loaded, the rules change it, and its changes are saved. */
export class Book {
  readonly undo = new UndoLog();
  readonly stocks = new Map<number, ProductStock>();
  readonly documents = new Documents(this.undo);
  /** The commitments of each order or allocation that the batch names. */
  readonly orders = new Map<DocumentRef, Commitment[]>();
  changes = new Changes();
  /** The company's, as the latest command had it. */
  days: Days;
  private readonly newPlaces = new Map<number, Place>();
  private readonly last: Sequences;
  private limits: Sequences | undefined;

  constructor(
    readonly start: BookStart,
    private readonly places: ReadonlyMap<number, Place>,
    readonly productOf: (product: number) => Pick<ProductRecord, 'sku' | 'tracking' | 'opening'>,
  ) {
    this.last = { lastPosting: start.lastPosting, lastEntry: start.lastEntry, lastCommitment: start.lastCommitment };
    this.days = daysIn(start.timeZone, start);
  }

  /** Does all of `work` or, if it throws or `keep` is false, none of it. */
  atomically(work: () => void, keep = true): void {
    const { lists } = this.changes;
    const lengths = lists.map(({ length }) => length);
    const last = { ...this.last };
    const [itemsBefore, lotsBefore] = [this.changes.items.length, this.changes.lots.length];
    let isKept = false;
    this.undo.begin();
    try {
      work();
      isKept = keep;
    } finally {
      if (!isKept) {
        this.undo.rollBack();
        for (const list of [this.changes.items.slice(itemsBefore), this.changes.lots.slice(lotsBefore)])
          for (const { product } of list) this.stockOf(product).pickingOrder = null;
        lists.forEach((list, i) => (list.length = lengths[i] ?? 0));
        Object.assign(this.last, last);
      }
    }
  }

  /** Keeps the book to ids that have been set aside for it. */
  numberWithin(after: Sequences, upTo: Sequences): void {
    Object.assign(this.last, after);
    this.limits = upTo;
  }

  next(sequence: keyof Sequences): number {
    if (this.last[sequence] === this.limits?.[sequence])
      throw new Error('A batch has used all the ids that were set aside for it');
    return ++this.last[sequence];
  }

  skuOf(product: number): string {
    return this.productOf(product).sku;
  }

  stockOf(product: number): ProductStock {
    return this.stocks.get(product) ?? present<ProductStock>(null, `the stock of product ${product}`);
  }

  place(id: number): Place {
    return this.newPlaces.get(id) ?? this.places.get(id) ?? present<Place>(null, `facility ${id}`);
  }

  locationOf(facility: number): Place {
    return this.place(this.place(facility).locationId);
  }

  transitOf(location: number): Place {
    const transit = [...this.places.values(), ...this.newPlaces.values()].find(
      (place) => place.transit && place.locationId === location,
    );
    return present(transit, `the transit sublocation of ${location}`);
  }

  setTimeZone(timeZone: string): void {
    if (timeZone === this.days.calendar.timeZone) return;
    this.undo.set(this as Book, 'days', daysIn(timeZone, this.start));
    this.changes.timeZones.push(timeZone);
  }

  setPlace(place: Place): void {
    this.undo.put(this.newPlaces, place.id, place);
    this.changes.places.push(place);
  }

  setLot(lot: Lot): void {
    this.undo.put(this.stockOf(lot.product).lots, lot.key, lot);
    this.stockOf(lot.product).pickingOrder = null;
    this.changes.lots.push(lot);
  }

  /** The item at a spot, made empty if it is new. */
  item(product: number, spot: Spot, stockType: StockType = StockType.onHand, holder = ''): Item {
    const { facility, lot, packing } = spot;
    const stock = this.stockOf(product);
    const known = stock.items.find({ facility, lot, packing, stockType, holder });
    if (known) return known;
    if (stockType === StockType.onHand) stock.pickingOrder = null;
    const [location, since] = [this.place(facility).locationId, this.start.now];
    return stock.items.add({ id: 0, product, facility, location, stockType, lot, packing, holder, units: 0n, since });
  }

  /** Moves the balance that an entry of this document is on. Taking an entry back passes the opposite of its units. */
  shift(entry: Entry, document: DocumentRef, units: Scaled): Item | null {
    const { product, facility, stockType } = entry;
    if (facility === null) return null;
    const item = this.item(product, entry as Spot, stockType, stockType === StockType.onHand ? '' : document);
    // Taking back an issue brings nothing new, so it never makes the item younger.
    const isRefilled = entry.units > 0n && item.units <= 0n;
    if (units > 0n && (isRefilled || entry.at < item.since)) this.undo.set(item, 'since', entry.at);
    if (!item.id) this.undo.set(item, 'id', entry.id);
    this.undo.set(item, 'units', item.units + units);
    this.stockOf(product).items.noteUnits(item);
    if (units > 0n && stockType === StockType.onHand) this.stockOf(product).pickingOrder = null;
    this.changes.items.push(item);
    return item;
  }

  commitmentsOf(document: DocumentRef): Commitment[] {
    return this.orders.get(document)?.filter(({ ordered }) => ordered > 0n) ?? [];
  }

  addCommitment(commitment: Commitment): void {
    const { commitments } = this.stockOf(commitment.product);
    commitments.add(commitment);
    this.undo.onRollBack(() => commitments.remove(commitment));
    this.undo.push(
      entryOf(this.orders, commitment.document, () => []),
      commitment,
    );
  }

  /** With `ordered` at zero, a commitment is released. */
  commit(commitment: Commitment, changes: Partial<Commitment>): void {
    const { commitments } = this.stockOf(commitment.product);
    const before = { ...commitment };
    commitments.change(commitment, changes);
    this.undo.onRollBack(() => commitments.change(commitment, before));
    this.changes.commitments.push(commitment);
  }
}

export interface Days {
  calendar: Calendar;
  today: Day;
  /** The last locked moment, or the empty string. A later change of time zone never makes it earlier. */
  lockedUntil: Instant;
}

function daysIn(timeZone: string, { now, lockedUntil, lockedThrough }: BookStart): Days {
  const calendar = new Calendar(timeZone);
  const [set, here] = [lockedUntil ?? '', lockedThrough ? calendar.endOf(lockedThrough) : ''];
  return { calendar, today: calendar.dayOf(now), lockedUntil: set > here ? set : here };
}
