import type { Place } from '@tallyhouse/contracts';
import { type DocumentRef, type Instant, type Scaled, present } from '@tallyhouse/domain';
import { StockType } from '../entry/codes';
import type { Entry } from '../entry/entry';
import type { Cancellation, PendingEntry, Posting, PriceRevision, StockCount } from '../entry/entry.entity';
import type { Accounts } from '../journal/journal.entity';
import type { Lot } from '../stock/stock.entity';
import { type Commitment, type Item, type ProductStock, itemKey } from './stock';

/** Where the ledger stood when the batch began. */
export interface Opening {
  now: Instant;
  lastPosting: number;
  lastEntry: number;
  lastCommitment: number;
  placesRevision: number;
  lockedUntil: Instant | null;
  lockedThrough: string | null;
  accounts: Accounts;
}

export interface Posted {
  posting: Posting;
  entries: Entry[];
}

/** What has been accepted and not yet saved. The lists only grow, so a refusal is undone by cutting them back. */
export class Changes {
  readonly postings: Posting[] = [];
  readonly entries: Entry[] = [];
  readonly counts: StockCount[] = [];
  readonly canceled: (Posted & { fact: Cancellation })[] = [];
  readonly repriced: Entry[] = [];
  readonly revisions: PriceRevision[] = [];
  readonly drafts: { document: DocumentRef; entries: PendingEntry[] }[] = [];
  readonly items: Item[] = [];
  readonly lots: Lot[] = [];
  readonly commitments: Commitment[] = [];
  readonly places: Place[] = [];
}

/** The ledger in memory, for one batch. Commands change it one after another, and it is saved in a few statements. */
export class Book {
  readonly stocks = new Map<number, ProductStock>();
  changes = new Changes();
  /** Documents whose history the unsaved changes alter. */
  readonly touched = new Set<DocumentRef>();
  private readonly newPlaces = new Map<number, Place>();
  private undo: (() => void)[] = [];
  private readonly last: Pick<Opening, 'lastPosting' | 'lastEntry' | 'lastCommitment'>;

  constructor(
    readonly opening: Opening,
    private readonly places: ReadonlyMap<number, Place>,
    readonly skuOf: (product: number) => string,
  ) {
    this.last = {
      lastPosting: opening.lastPosting,
      lastEntry: opening.lastEntry,
      lastCommitment: opening.lastCommitment,
    };
  }

  /** Does all of `work` or, if it throws, none of it. */
  atomically<T>(work: () => T): T {
    const lists = Object.values(this.changes) as unknown[][];
    const lengths = lists.map(({ length }) => length);
    const last = { ...this.last };
    this.undo = [];
    try {
      return work();
    } catch (error) {
      for (const undo of this.undo.reverse()) undo();
      lists.forEach((list, i) => (list.length = lengths[i] ?? 0));
      Object.assign(this.last, last);
      throw error;
    }
  }

  next(sequence: 'lastPosting' | 'lastEntry' | 'lastCommitment'): number {
    return ++this.last[sequence];
  }

  stockOf(product: number): ProductStock {
    return present(this.stocks.get(product), `the stock of product ${product}`);
  }

  place(id: number): Place {
    return present(this.newPlaces.get(id) ?? this.places.get(id), `facility ${id}`);
  }

  transitOf(location: number): Place {
    const transit = [...this.places.values(), ...this.newPlaces.values()].find(
      (place) => place.transit && place.locationId === location,
    );
    return present(transit, `the transit sublocation of ${location}`);
  }

  setPlace(place: Place): void {
    this.put(this.newPlaces, place.id, place);
    this.changes.places.push(place);
  }

  setLot(lot: Lot): void {
    this.put(this.stockOf(lot.product).lots, lot.key, lot);
    this.changes.lots.push(lot);
  }

  /** The item at a slot, made empty if it is new. */
  item(slot: Pick<Item, 'product' | 'facility' | 'stockType' | 'lot' | 'packing' | 'holder'>): Item {
    const { product, facility, stockType, lot, packing, holder } = slot;
    const { items } = this.stockOf(product);
    const key = itemKey(slot);
    let item = items.get(key);
    if (!item) {
      item = {
        id: 0,
        product,
        facility,
        location: this.place(facility).locationId,
        stockType,
        lot,
        packing,
        holder,
        units: 0n,
        since: this.opening.now,
      };
      items.set(key, item);
    }
    return item;
  }

  /** Moves the balance that an entry of this document is on. A cancellation passes the opposite of its units. */
  shift(entry: Entry, document: DocumentRef, units: Scaled): Item | null {
    const { product, facility, stockType, lot, packing } = entry;
    if (facility === null) return null;
    const item = this.item({
      product,
      facility,
      stockType,
      lot,
      packing,
      holder: stockType === StockType.onHand ? '' : document,
    });
    const before = { id: item.id, units: item.units, since: item.since };
    this.undo.push(() => Object.assign(item, before));
    if (units > 0n && (item.units <= 0n || entry.at < item.since)) item.since = entry.at;
    item.id ||= entry.id;
    item.units += units;
    this.changes.items.push(item);
    return item;
  }

  /** With `ordered` at zero, a commitment is released. */
  commit(commitment: Commitment, changes: Partial<Commitment>): void {
    const { commitments } = this.stockOf(commitment.product);
    const before = { ...commitment };
    this.undo.push(() => Object.assign(commitment, before));
    if (!commitments.includes(commitment)) {
      commitments.push(commitment);
      this.undo.push(() => commitments.pop());
    }
    this.changes.commitments.push(Object.assign(commitment, changes));
  }

  private put<K, V>(map: Map<K, V>, key: K, value: V): void {
    const before = map.get(key);
    this.undo.push(() => (before === undefined ? map.delete(key) : map.set(key, before)));
    map.set(key, value);
  }
}
