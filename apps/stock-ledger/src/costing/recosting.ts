import { type Instant, type Scaled, entryOf } from '@tallyhouse/domain';
import type { Book } from '../book/book';
import type { Spot } from '../book/product-stock';
import { StockType } from '../entry/codes';
import { type Entry, byPosition, slotKey } from '../entry/entry';
import type { Stored, TailStart } from '../store/tail-loader';
import { catchUpEntry } from './catch-up';
import { sameCost } from './cost-rows';
import { CostRun, sourceOf } from './cost-run';
import type { Booked, DatedSource } from './late-costs';

/** An entry whose cost is new, different or gone. */
export interface Recosted {
  entry: Entry;
  /** The entry at its old price, where that has changed. */
  was?: Entry | undefined;
  before: Booked | null;
  after: Booked | null;
  /** Where `before` is stored. */
  address?: string | undefined;
}

type Waiting = Omit<Recosted, 'after'>;

/** Merges the book's unsaved changes into the stored entries that follow them, a page at a time, and costs the lot. */
export class Recosting {
  private readonly added: Entry[];
  private readonly prices: Map<number, Entry>;
  private readonly sources = new Map<number, DatedSource | null>();
  /** The new entries of earlier pages, whose costs cannot yet be read back. */
  private readonly costedBefore = new Map<number, DatedSource>();
  readonly run = new CostRun(this.sources, (product) => this.book.productOf(product).opening);
  private merged = 0;

  constructor(
    private readonly book: Book,
    starts: Map<number, TailStart>,
  ) {
    const { entries, repriced, gone } = book.changes;
    this.added = entries.filter(({ id }) => !book.documents.gone.has(id)).sort(byPosition);
    this.prices = new Map(repriced.map((entry) => [entry.id, entry]));
    // What was on hand before the run is the present, less all that the run will come across.
    const moved = new Map([...starts].map(([product, start]) => [product, start.moved]));
    const note = (entry: Entry, units: Scaled): void => {
      const slots = entryOf(moved, entry.product, () => new Map());
      if (entry.stockType === StockType.onHand) slots.set(slotKey(entry), (slots.get(slotKey(entry)) ?? 0n) + units);
    };
    for (const entry of entries) note(entry, entry.units);
    for (const entry of gone) note(entry, -entry.units);
    for (const [product, slots] of moved) {
      const stock = book.stockOf(product);
      const standing = starts.get(product) ?? { pool: stock.pool, last: stock.last };
      stock.pool = standing.pool;
      this.run.resume(
        product,
        standing,
        (spot: Spot) => book.item(product, spot).units - (slots.get(slotKey(spot)) ?? 0n),
      );
    }
  }

  /** The page with the new entries that fall within it, and the ids of the stored costs that these need. */
  merge(stored: Stored[], isLast: boolean): { page: Waiting[]; needed: number[] } {
    const page: Waiting[] = [];
    const addUpTo = (position: Entry | null): void => {
      for (let entry = this.added[this.merged]; entry; entry = this.added[++this.merged]) {
        if (position && byPosition(entry, position) > 0) return;
        page.push({ entry, before: null });
      }
    };
    for (const { entry, before, address } of stored) {
      addUpTo(entry);
      const repriced = this.prices.get(entry.id);
      page.push({ entry: repriced ?? entry, was: repriced && entry, before, address });
    }
    if (isLast) addUpTo(null);
    this.sources.clear();
    for (const { entry } of page.filter((each) => each.entry.sources && !this.book.documents.gone.has(each.entry.id)))
      for (const id of entry.sources ?? []) this.sources.set(id, this.costedBefore.get(id) ?? null);
    const inPage = new Set(this.sources.size ? page.map(({ entry }) => entry.id) : []);
    return { page, needed: [...this.sources].flatMap(([id, known]) => (known || inPage.has(id) ? [] : id)) };
  }

  cost(page: Waiting[], sources: [number, DatedSource][], isLast: boolean): Recosted[] {
    for (const [id, source] of sources) this.sources.set(id, source);
    const results: Recosted[] = [];
    for (const { entry, was, before, address } of page) {
      if (before && this.book.documents.gone.has(entry.id)) {
        results.push({ entry, was, before, after: null, address });
        continue;
      }
      this.catchUp(entry.product, entry.at, results);
      const after = this.advance(entry);
      if (!before && !isLast) this.costedBefore.set(entry.id, sourceOf(entry.units, after));
      if (!before || was || !sameCost(before, after)) results.push({ entry, was, before, after, address });
    }
    if (isLast) for (const [product] of this.run.costings()) this.catchUp(product, null, results);
    return results;
  }

  /** Call once a page is written, so that memory does not grow with the layers that are open. */
  trimLayers(): void {
    for (const [, { tracks, last }] of this.run.costings())
      for (const { layers } of tracks) if (last) layers.trim(last);
  }

  private advance(entry: Entry): Booked {
    const booked = this.run.cost(entry);
    const stock = this.book.stockOf(entry.product);
    stock.pool = booked.after;
    stock.last = entry;
    return booked;
  }

  /** Adds the entries that late bills lack, which are saved with the book's own. */
  private catchUp(product: number, before: Instant | null, results: Recosted[]): void {
    for (const due of this.run.costingOf(product).dueBefore(before)) {
      const entry = catchUpEntry(this.book.next('lastEntry'), product, due);
      const stock = this.book.stockOf(product);
      if (stock.lastMovedAt < entry.at) stock.lastMovedAt = entry.at;
      this.book.changes.entries.push(entry);
      results.push({ entry, before: null, after: this.advance(entry) });
    }
  }
}
