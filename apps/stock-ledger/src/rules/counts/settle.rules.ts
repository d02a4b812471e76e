import type { Heading } from '@tallyhouse/contracts';
import {
  type Instant,
  ONE,
  Refusal,
  type Scaled,
  entryOf,
  fromScaled,
  groupBy,
  idOfDocument,
  present,
  proportion,
  toScaled,
  total,
} from '@tallyhouse/domain';
import type { Action, Shift } from '../../book/action';
import type { Posted } from '../../book/changes';
import type { Spot } from '../../book/product-stock';
import { Purpose, StockType, TransactionType, UpdateType } from '../../entry/codes';
import { type Entry, slotKey } from '../../entry/entry';
import type { StockCount } from '../../entry/entry.entity';
import type { Variance } from '../approval.rules';
import { nameOf } from '../guard.rules';
import { isSerial, requireTracking } from '../lots.rules';
import { type Reading, read } from './reading.rules';
import { type Balance, type Counted, Timeline, isCounted } from './timeline';

/** A count line that an action has stated, for the first time or again. */
export interface Settled {
  count: StockCount;
  book: Scaled;
  before: Variance;
  after: Variance;
}

/**
 * Makes every count true after an action: its own `fresh` lines, and the later ones of whatever it moved. Each gets the
 * entries that committing it last would have given, in place of those that it had.
 */
export function settleCounts(action: Action, fresh: StockCount[], settled: Settled[]): void {
  const { book } = action;
  const isBeforeCount = ({ product, at }: Entry): boolean => at <= book.stockOf(product).lastCountAt;
  const entries = [
    ...action.entries.filter(isBeforeCount),
    ...action.shifts.map(({ entry }) => entry).filter(isBeforeCount),
  ];
  if (!entries.length && !fresh.length) return;
  const shifts = groupBy(action.shifts, ({ item }) => item.product);
  const valued = groupBy(
    action.entries.filter(({ rule }) => rule !== 'move' && rule !== 'wip'),
    ({ product }) => product,
  );
  const isNew = new Set(fresh);
  const refusals: Refusal[] = [];
  for (const [product, changed] of groupBy([...fresh, ...entries], (each) => each.product)) {
    const from = changed.reduce((first, { at }) => (at < first ? at : first), book.start.now);
    const moments = new Set(valued.get(product)?.map(({ at }) => at));
    const walk = new Walk(action, new Timeline(book, product, from), shifts.get(product) ?? [], moments, isNew);
    for (const each of walk.run(refusals)) settled.push(each);
  }
  // Last, so that a rehearsal still has every line's difference.
  if (refusals[0]) throw refusals[0];
}

/** One pass along a product's timeline. */
class Walk {
  /** The items whose book may differ from what it was when their next count was last stated. */
  private readonly disturbed = new Set<Balance>();
  /** What the action did to each item, until a count has had that to account for. */
  private readonly unseen = new Map<Balance, Shift[]>();
  private readonly postings = new Map<number, Posted>();

  /** `moments` are those at which the product has gained an entry that bears on its value. */
  constructor(
    private readonly action: Action,
    private readonly timeline: Timeline,
    shifts: Shift[],
    private readonly moments: Set<Instant>,
    private readonly fresh: Set<StockCount>,
  ) {
    this.notice(shifts);
  }

  *run(refusals: Refusal[]): Generator<Settled> {
    for (const each of this.timeline.happenings) {
      if (isCounted(each) && this.isAffected(each)) {
        const isNew = this.fresh.has(each.count);
        const reading = read(this.action, this.timeline, each, isNew);
        const refusal = reading.doubt ?? this.shortage(each, reading);
        if (refusal) refusals.push(refusal);
        const made = this.action.shifts.length;
        yield this.state(each, reading, isNew);
        // A new count's loss is an issue like any other to the counts that follow it.
        if (isNew) this.notice(this.action.shifts.slice(made));
      }
      this.timeline.pass(each);
    }
  }

  private notice(shifts: Shift[]): void {
    for (const shift of shifts.filter(({ item }) => item.stockType === StockType.onHand)) {
      const balance = this.timeline.balanceAt(shift.item);
      this.disturbed.add(balance);
      entryOf(this.unseen, balance, () => []).push(shift);
    }
  }

  private isAffected(counted: Counted): boolean {
    const { count } = counted;
    if (this.fresh.has(count) || this.isOvertaken(counted)) return true;
    const items = count.scope === 'ITEM' ? [this.timeline.balanceAt(count)] : this.timeline.totaledBy(counted);
    return items.some((item) => this.disturbed.has(item));
  }

  /** Entries are costed in the order of posting within a moment, so those that close a day must be posted last. */
  private isOvertaken({ closesDay, at, entries }: Counted): boolean {
    return closesDay && entries.length > 0 && this.moments.has(at);
  }

  /** A count would make good whatever was taken before it, so the guard looks at the book just before the count. */
  private shortage({ count }: Counted, { items }: Reading): Refusal | undefined {
    const { book, command } = this.action;
    const { allowNegativeStock } = book.locationOf(count.facility);
    for (const item of items) {
      const all = this.unseen.get(item) ?? [];
      const shifts = all.filter(({ entry }) => entry.at <= count.at);
      this.unseen.set(
        item,
        all.filter(({ entry }) => entry.at > count.at),
      );
      const taken = -total(shifts, ({ units }) => units);
      if (taken < 0n && item.lot && item.units > ONE && isSerial(book, { ...item, product: count.product })) {
        const reason = `Serial number ${item.lot} of ${book.skuOf(count.product)} was already in stock before stock take ${idOfDocument(count.document)}.`;
        return new Refusal('DUPLICATE', reason, 'lines');
      }
      if (!shifts[0] || taken <= 0n || item.units >= 0n || allowNegativeStock) continue;
      const what = nameOf(book, { product: count.product, lot: item.lot });
      const reason = `This would take ${fromScaled(taken)} of ${what} from ${book.place(item.facility).name}, which had ${fromScaled(item.units + taken)} just before stock take ${idOfDocument(count.document)}. Enter what came in first.`;
      const field = this.fresh.size ? 'count' : 'quantity';
      const isCancellation = command.operations.some(({ op }) => op === 'cancel');
      return new Refusal(
        'INSUFFICIENT_STOCK',
        reason,
        isCancellation ? 'id' : this.action.pathOf(shifts[0].entry, field),
      );
    }
    return undefined;
  }

  private state(counted: Counted, reading: Reading, isNew: boolean): Settled {
    const { count } = counted;
    const old = counted.entries.map(({ entry }) => entry as Entry & Spot);
    const unitCost = unitCostOf(count, old);
    const varianceOf = (units: Scaled): Variance => ({
      product: count.product,
      at: count.at,
      units,
      amount: unitCost && units > 0n ? proportion(unitCost.amount, units, unitCost.units) : null,
    });
    const changed = differing(old, reading.differences);
    if (changed.length || this.isOvertaken(counted)) {
      for (const spot of changed) this.disturbed.add(this.timeline.balanceAt(spot));
      for (const each of counted.entries) this.action.withdraw(each);
      this.moments.add(count.at);
      counted.entries = reading.differences.map((difference) => {
        const { facility, lot, packing, units, rule } = difference;
        const subject = { line: count.line, product: count.product, facility, lot, packing };
        if (isNew && rule === 'gain')
          requireTracking(this.action, subject, facility, this.timeline.balanceAt(difference).units + units);
        const posted = entryOf(this.postings, count.posting, () => this.post(count, isNew));
        const amount = rule === 'gain' ? varianceOf(units).amount : null;
        const treatment = { updateType: UpdateType.varied, rule, amount, account: count.account };
        const entry = this.action.enter(posted, subject, units, treatment);
        const { undo } = this.action.book;
        undo.push(this.action.book.stockOf(count.product).countEntries, { posting: posted.posting, entry });
        return { posting: posted.posting, entry };
      });
    }
    const before = varianceOf(total(old, ({ units }) => units));
    return { count, book: reading.book, before, after: varianceOf(toScaled(count.units) - reading.book) };
  }

  /** Each product has a posting of its own, so that restating one leaves the others' alone. */
  private post({ document, at }: StockCount, isNew: boolean): Posted {
    const { action } = this;
    const own = action.command.operations.find((each) => each.op === 'count' && each.document === document);
    if (isNew) return action.post(present(own, 'the count') as Heading, at, TransactionType.variance);
    const description = `Stock take ${idOfDocument(document)} corrected`;
    const details = `Keeps the count true after a change to ${action.document.replace('/', ' ')}, which is dated before it.`;
    const heading = { document, at, order: null, party: null, description, details };
    return action.post(heading, at, TransactionType.variance, { purpose: Purpose.correction });
  }
}

/** Counts stored by 0.1.0 have their unit cost only in the gain that they made. */
function unitCostOf({ unitCost }: StockCount, entries: Entry[]): { amount: Scaled; units: Scaled } | null {
  if (unitCost !== null) return { amount: toScaled(unitCost), units: ONE };
  const gain = entries.find(({ amount }) => amount !== null);
  return gain ? { amount: gain.amount ?? 0n, units: gain.units } : null;
}

/** The spots on which two lists of entries come to different sums. */
function differing(old: Balance[], wanted: Balance[]): Spot[] {
  const signed = [...old.map((each) => ({ ...each, units: -each.units })), ...wanted];
  return [...groupBy(signed, slotKey).values()].flatMap((all) =>
    total(all, ({ units }) => units) ? (all[0] ?? []) : [],
  );
}
