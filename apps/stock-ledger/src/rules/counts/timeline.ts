import { type Instant, type Scaled, entryOf, groupBy, present } from '@tallyhouse/domain';
import type { Book } from '../../book/book';
import type { Movement, PostedEntry, ProductStock, Spot } from '../../book/product-stock';
import { slotKey } from '../../entry/entry';
import type { StockCount } from '../../entry/entry.entity';
import { Coverage, exactness } from './coverage.rules';

/** One item's units on hand at some point of a timeline. */
export interface Balance extends Spot {
  units: Scaled;
}

/** A count line in its place among the movements, with the entries that now make it true. */
export interface Counted {
  count: StockCount;
  at: Instant;
  /** It comes after everything else of its day, whenever that was entered. */
  closesDay: boolean;
  coverage: Coverage;
  entries: PostedEntry[];
}

export type Happening = Movement | Counted;
export const isCounted = (each: Happening): each is Counted => 'count' in each;

const AFTER_EVERY_POSTING = 2 ** 50;
const rankOf = (each: Happening): number =>
  isCounted(each) ? each.count.posting + (each.closesDay ? AFTER_EVERY_POSTING : 0) : each.posting;

/** What happened to one product's stock on hand from some moment until now, in the order that it happened. */
export class Timeline {
  /** They begin as they were just before that moment. Whoever walks the timeline moves them along. */
  readonly balances = new Map<string, Balance>();
  readonly happenings: Happening[];
  private readonly stock: ProductStock;
  private readonly live: Movement[];
  private readonly byLot = new Map<string, Balance[]>();
  private firstMovements: Map<string, Movement> | undefined;

  constructor(
    private readonly book: Book,
    product: number,
    from: Instant,
  ) {
    const { gone } = book.documents;
    this.stock = book.stockOf(product);
    this.live = this.stock.movements.filter(({ id }) => !gone.has(id));
    const since = this.live.filter(({ at }) => at >= from);
    for (const item of this.stock.onHand()) this.balanceAt(item).units = item.units;
    for (const movement of since) this.balanceAt(movement).units -= movement.units;
    const ofCounts = new Set(this.stock.countEntries.map(({ entry }) => entry.id));
    this.happenings = [...since.filter(({ id }) => !ofCounts.has(id)), ...this.countsSince(from)].sort((a, b) =>
      a.at < b.at ? -1 : a.at > b.at ? 1 : rankOf(a) - rankOf(b),
    );
  }

  balanceAt(spot: Spot): Balance {
    return entryOf(this.balances, slotKey(spot), () => {
      const balance = { facility: spot.facility, lot: spot.lot, packing: spot.packing, units: 0n };
      entryOf(this.byLot, spot.lot, () => []).push(balance);
      return balance;
    });
  }

  /** Moves the balances past a happening. */
  pass(happening: Happening): void {
    const movements = isCounted(happening) ? happening.entries.map(({ entry }) => entry as Movement) : [happening];
    for (const movement of movements) this.balanceAt(movement).units += movement.units;
  }

  /** The items that a line would count as a total. */
  totaledBy({ count, coverage }: Pick<Counted, 'count' | 'coverage'>): Balance[] {
    const candidates = count.lot ? (this.byLot.get(count.lot) ?? []) : [...this.balances.values()];
    return candidates.filter((balance) => coverage.wouldTotal(count, balance));
  }

  /** The items that a line counts. */
  countedBy(counted: Counted): Balance[] {
    const exact = this.balanceAt(counted.count);
    return counted.count.scope === 'TOTAL' ? this.totaledBy(counted) : [exact];
  }

  /** When an item first came, as far as that is known. */
  firstMoved(spot: Spot): Instant | undefined {
    return this.stock.firstMoved.get(slotKey(spot)) ?? this.firstMovement(spot)?.at;
  }

  /** The most exact lines come first, since what they count is left out of the others. */
  private countsSince(from: Instant): Counted[] {
    const { canceled, gone } = this.book.documents;
    const counts = this.stock.counts.filter(({ posting }) => !canceled.has(posting));
    const entries = groupBy(
      this.stock.countEntries.filter(({ entry }) => !gone.has(entry.id)),
      ({ posting, entry }) => `${entry.line}|${posting.document}`,
    );
    const coverages = new Map(
      [...groupBy(counts, ({ document }) => document)].map(([key, lines]) => [key, new Coverage(this.book, lines)]),
    );
    return counts
      .filter(({ at }) => at >= from)
      .sort((a, b) => exactness(this.book, b) - exactness(this.book, a) || a.line - b.line)
      .map((count) => {
        const coverage = present(coverages.get(count.document), 'a stock take');
        const closesDay = count.closesDay && this.isPreceded({ count, coverage });
        return {
          count,
          at: count.at,
          closesDay,
          coverage,
          entries: entries.get(`${count.line}|${count.document}`) ?? [],
        };
      });
  }

  /** A count that no entry of its items precedes is their opening stock, and keeps its place in its day. */
  private isPreceded(line: Pick<Counted, 'count' | 'coverage'>): boolean {
    const { count } = line;
    const spots = count.scope === 'ITEM' ? [this.balanceAt(count)] : this.totaledBy(line);
    return spots.some((spot) => {
      if (spot.units !== 0n || this.stock.firstMoved.has(slotKey(spot))) return true;
      const first = this.firstMovement(spot);
      return !!first && (first.at < count.at || (first.at === count.at && first.posting < count.posting));
    });
  }

  private firstMovement(spot: Spot): Movement | undefined {
    this.firstMovements ??= new Map(
      this.live
        .toSorted((a, b) => (a.at < b.at ? 1 : a.at > b.at ? -1 : b.id - a.id))
        .map((movement) => [slotKey(movement), movement]),
    );
    return this.firstMovements.get(slotKey(spot));
  }
}
