import type { OperationOf } from '@tallyhouse/contracts';
import { type Instant, type Scaled, invalid } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import type { Posted } from '../../book/changes';
import { Purpose, TransactionType, UpdateType } from '../../entry/codes';
import type { Entry, LatePrice } from '../../entry/entry';
import type { Posting } from '../../entry/entry.entity';

/** Each is costed on a track of its own for as long as its date is ahead. */
const MAX_LATE_PRICES = 50;

/** A change of prices that is booked on a date of its own, and not on that of the entries which it reprices. */
export class LateBill {
  readonly at: Instant;
  private posted: Posted | undefined;
  private readonly products = new Set<number>();

  constructor(
    private readonly action: Action,
    private readonly priced: Posting,
    { at }: NonNullable<OperationOf<'reprice'>['booked']>,
  ) {
    this.at = at ?? action.book.start.now;
    action.requireOpenPeriod(this.at, 'posted');
  }

  /** The entry's late prices with this one, or undefined if it has the entry's own date and so comes in time. */
  pricesOf(entry: Entry, amount: Scaled | null, allocated: Scaled): LatePrice[] | undefined {
    const earlier = entry.late ?? [];
    const last = earlier.at(-1)?.bill.at ?? entry.at;
    if (this.at < last) {
      const day = this.action.book.days.calendar.dayOf(last);
      const what = earlier.length ? 'the last change of these costs' : 'the goods that it is for';
      throw invalid(`A cost cannot be dated before ${what}, on ${day}. Give it that date or a later one.`, 'date');
    }
    if (this.at === entry.at) return undefined;
    if (earlier.length >= MAX_LATE_PRICES)
      throw invalid(`One line's cost can be changed with a date at most ${MAX_LATE_PRICES} times.`, 'date');
    return [...earlier, { bill: { posting: this.enter(entry).id, at: this.at }, amount, allocated }];
  }

  private enter({ line, product }: Entry): Posting {
    const { action, at } = this;
    const { document, description, details, party } = this.priced;
    const heading = { document, at, description: `Late cost: ${description}`, details, order: null, party };
    this.posted ??= action.post(heading, at, TransactionType.lateCost, { purpose: Purpose.lateCost });
    if (!this.products.has(product)) {
      const subject = { line, product, facility: null, lot: '', packing: '' };
      action.enter(this.posted, subject, 0n, { updateType: UpdateType.lateCost, rule: 'lateCost' });
      this.products.add(product);
    }
    return this.posted.posting;
  }
}
