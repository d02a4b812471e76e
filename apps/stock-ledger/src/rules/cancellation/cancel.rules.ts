import type { OperationOf } from '@tallyhouse/contracts';
import { type Instant, Refusal, type Scaled, distinct, groupBy, idOfDocument, least, total } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import type { Book } from '../../book/book';
import type { Posted } from '../../book/changes';
import { entriesIn } from '../../book/documents';
import type { Item, Spot } from '../../book/product-stock';
import { Purpose } from '../../entry/codes';
import type { Entry } from '../../entry/entry';
import { Timeline, isCounted } from '../counts/timeline';
import { forgetDates } from '../lots.rules';

import { callOff } from './call-off.rules';

/** Takes back a document's postings. Their entries stay, and count nowhere. */
export function cancel(action: Action, { document, at }: OperationOf<'cancel'>): void {
  const { book } = action;
  const returns = distinct(book.documents.returnsOf(document).map(({ posting }) => idOfDocument(posting.document)));
  if (returns.length) {
    const reason = `Goods from this sale have come back. Cancel return shipment ${returns.join(', ')} first.`;
    throw new Refusal('EXCEEDS_SOURCE', reason, 'id');
  }
  const postings = book.documents.postingsOf(document);
  const isCaseOpening = ({ posting }: Posted): boolean => posting.purpose === Purpose.caseOpening;
  const own = postings.filter((posted) => !isCaseOpening(posted));
  if (own.some(({ posting }) => action.isLocked(posting.at))) return callOff(action, own, at ?? null);
  for (const posted of own) action.cancel(posted);
  for (const posted of postings.filter(isCaseOpening)) if (canCloseCases(action, posted)) action.cancel(posted);
  closeCasesOpenedSince(action);
  forgetDates(book, document, entriesIn(own));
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
function closeCasesOpenedSince(action: Action): void {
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
