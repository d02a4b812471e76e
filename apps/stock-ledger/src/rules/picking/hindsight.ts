import { type Instant, type Scaled, least } from '@tallyhouse/domain';
import type { Book } from '../../book/book';
import type { Item } from '../../book/items';
import type { Movement, PostedEntry, Spot } from '../../book/product-stock';
import type { StockCount } from '../../entry/entry.entity';
import { type Balance, type Happening, Timeline, isCounted } from '../counts/timeline';

/** An item from a past posting's date until its next count, or else until now. */
interface Course {
  then: Scaled;
  lowest: Scaled;
  last: Scaled;
  count: StockCount | null;
}

type CaseOpening = [closed: PostedEntry, open: PostedEntry];

/** What a posting that is dated in the past can take of one product, given all that has happened since. */
export class Hindsight {
  readonly timeline: Timeline;
  private readonly courses = new Map<Balance, Course>();
  private readonly lotsThen = new Map<string, Scaled>();
  /** Cases that were there, and that something later opened. Their units count as open stock from the date on. */
  private readonly openedLater: CaseOpening[] = [];

  constructor(
    private readonly book: Book,
    private readonly product: number,
    at: Instant,
    location: number,
    opensCases: boolean,
  ) {
    this.timeline = new Timeline(book, product, at);
    const later: Happening[] = [];
    for (const each of this.timeline.happenings) {
      if (each.at > at || (isCounted(each) && each.closesDay)) later.push(each);
      else this.timeline.pass(each);
    }
    for (const balance of this.timeline.balances.values()) {
      if (book.place(balance.facility).locationId !== location) continue;
      this.lotsThen.set(balance.lot, (this.lotsThen.get(balance.lot) ?? 0n) + balance.units);
    }
    const early = opensCases ? this.openEarly(later) : new Set<number>();
    for (const each of later) {
      if (isCounted(each))
        for (const balance of this.timeline.countedBy(each)) this.courseOf(balance).count ??= each.count;
      else if (!early.has(each.id)) this.follow(each);
    }
  }

  /** Every item that has been on hand since the date, also those that are now at zero. */
  items(): Item[] {
    return [...this.timeline.balances.values()].map((balance) => this.book.item(this.product, balance));
  }

  /** How much an item can give, from the most likely to have been taken to the least. */
  limits(): ((item: Item) => Scaled)[] {
    return [
      (item): Scaled => this.courseOf(item).lowest,
      (item): Scaled => least(this.courseOf(item).then, this.courseOf(item).last),
      // Its lot was here, in another bin or packing.
      (item): Scaled => least(this.lotsThen.get(item.lot) ?? 0n, this.courseOf(item).last),
      (item): Scaled => this.courseOf(item).last,
    ];
  }

  nextCount(item: Item): StockCount | null {
    return this.courseOf(item).count;
  }

  /** The later openings that must move to the date for this many units of an open item to have been there. */
  openingsFor(item: Item, units: Scaled): CaseOpening[] {
    const balance = this.timeline.balanceAt(item);
    const own = this.openedLater.filter(([, { entry }]) => this.timeline.balanceAt(entry as Movement) === balance);
    let spare = this.courseOf(item).lowest - units;
    // Newest first, an opening stays where it is while the item can do without it.
    return own.reverse().filter(([, { entry }]) => {
      if (spare < entry.units) return true;
      spare -= entry.units;
      return false;
    });
  }

  /** Returns the ids of the entries that it has counted in advance. */
  private openEarly(later: Happening[]): Set<number> {
    const openings = new Map(this.book.stockOf(this.product).caseOpenings.map((pair) => [pair[0].entry.id, pair]));
    const counted = new Set<Balance>();
    const early = new Set<number>();
    for (const each of openings.size ? later : []) {
      if (isCounted(each)) for (const balance of this.timeline.countedBy(each)) counted.add(balance);
      const pair = isCounted(each) ? undefined : openings.get(each.id);
      if (!pair) continue;
      const [closed, open] = pair.map(({ entry }) => this.timeline.balanceAt(entry as Movement)) as [Balance, Balance];
      if (counted.has(closed) || counted.has(open) || closed.units < pair[1].entry.units) continue;
      for (const { entry } of pair) {
        this.timeline.pass(entry as Movement);
        early.add(entry.id);
      }
      this.openedLater.push(pair);
    }
    return early;
  }

  private follow(movement: Movement): void {
    const course = this.courseOf(movement);
    if (course.count) return;
    course.last += movement.units;
    course.lowest = least(course.lowest, course.last);
  }

  private courseOf(spot: Spot): Course {
    const balance = this.timeline.balanceAt(spot);
    let course = this.courses.get(balance);
    if (!course)
      this.courses.set(
        balance,
        (course = { then: balance.units, lowest: balance.units, last: balance.units, count: null }),
      );
    return course;
  }
}
