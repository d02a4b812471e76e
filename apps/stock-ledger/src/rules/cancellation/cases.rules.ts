import { type Instant, type Scaled, greatest, groupBy, least, toScaled, total, unitsPerCase } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import type { Book } from '../../book/book';
import type { Posted } from '../../book/changes';
import type { Item } from '../../book/items';
import type { Spot } from '../../book/product-stock';
import type { Entry } from '../../entry/entry';
import { Timeline, isCounted } from '../counts/timeline';
import { openCases } from '../picking/picking.rules';

/** Closes the cases that a canceled document opened. One that others have since taken from is opened when they did. */
export function closeCases(action: Action, posted: Posted): void {
  if (canCloseCases(action, posted)) return action.cancel(posted);
  const { book } = action;
  const { posting, entries } = posted;
  for (const [i, closed] of entries.entries()) {
    const open = entries[i + 1];
    if (!closed.packing || !open) continue;
    const size = toScaled(unitsPerCase(closed.packing));
    const spare = untouched(book, book.item(closed.product, closed as Spot), '', posting.at);
    const needed = open.units - least(open.units, (greatest(spare, 0n) / size) * size);
    const neededAt = firstNeeded(book, open) ?? posting.at;
    if (needed === open.units && neededAt <= posting.at) continue;
    action.withdraw({ posting, entry: closed });
    action.withdraw({ posting, entry: open });
    const heading = { ...posting, order: null, description: 'a later step' };
    if (needed)
      openCases(action, heading, neededAt > posting.at ? neededAt : posting.at, [{ ...closed, units: needed }]);
  }
}

/** The moment before something first took open stock that only this opening gave, unless a count comes first. */
function firstNeeded(book: Book, open: Entry): Instant | null {
  const timeline = new Timeline(book, open.product, open.at);
  const balance = timeline.balanceAt(open as Spot);
  for (const each of timeline.happenings) {
    if (isCounted(each) && timeline.countedBy(each).includes(balance)) return null;
    timeline.pass(each);
    if (each.at > open.at && !isCounted(each) && timeline.balanceAt(each) === balance && balance.units < open.units)
      return balance.units - each.units < open.units ? null : new Date(Date.parse(each.at) - 1).toISOString();
  }
  return null;
}

/** A case stays open if others have since taken from it. */
function canCloseCases({ book }: Action, { entries }: Posted): boolean {
  const closed = entries.filter(({ units }) => units < 0n);
  const byItem = groupBy(closed, (entry) => book.item(entry.product, entry as Spot));
  return [...byItem].every(
    ([cases, own]) => untouched(book, cases, '', (own[0] as Entry).at) >= -total(own, ({ units }) => units),
  );
}

/**
 * How many of the units at `from` nothing has since taken, of some cases or of their open stock. What a later count
 * wrote off was not taken, and a count that tells the two apart settles the matter.
 */
function untouched(book: Book, cases: Item, packing: string, from: Instant): Scaled {
  const { product } = cases;
  if (book.stockOf(product).lastCountAt < from) return book.item(product, { ...cases, packing }).units;
  const timeline = new Timeline(book, product, from);
  const balance = timeline.balanceAt({ ...cases, packing });
  const other = timeline.balanceAt({ ...cases, packing: packing ? '' : cases.packing });
  let lowest: Scaled | undefined;
  for (const each of timeline.happenings) {
    if (!isCounted(each) || (each.at === from && !each.closesDay)) timeline.pass(each);
    else if (timeline.countedBy(each).includes(balance)) {
      lowest = least(lowest ?? balance.units, balance.units);
      if (!timeline.countedBy(each).includes(other)) break;
    }
  }
  return least(lowest ?? balance.units, balance.units);
}

/** Cases that came in and are now to go again may have been opened, though all of their units are still there. */
export function closeCasesOpenedSince(action: Action): void {
  const { book } = action;
  const gone = action.shifts.filter(({ item, units }) => item.packing && units < 0n);
  for (const [item, shifts] of groupBy(gone, (shift) => shift.item)) {
    const from = shifts.reduce((first, { entry }) => (entry.at < first ? entry.at : first), book.start.now);
    for (const [closed, open] of book.stockOf(item.product).caseOpenings.toReversed()) {
      const { entry } = closed;
      if (book.documents.gone.has(entry.id) || book.item(item.product, entry as Spot) !== item) continue;
      if (untouched(book, item, item.packing, from) >= 0n) break;
      if (action.isLocked(entry.at) || untouched(book, item, '', entry.at < from ? from : entry.at) < open.entry.units)
        continue;
      action.withdraw(closed);
      action.withdraw(open);
    }
  }
}
