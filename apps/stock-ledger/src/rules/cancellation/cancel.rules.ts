import type { OperationOf } from '@tallyhouse/contracts';
import { Refusal, distinct, groupBy, idOfDocument, total } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import type { Posted } from '../../book/changes';
import { entriesIn } from '../../book/documents';
import type { Spot } from '../../book/product-stock';
import { Purpose } from '../../entry/codes';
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
  const opened = entries.filter(({ units }) => units > 0n);
  const byItem = groupBy(opened, (entry) => book.item(entry.product, entry as Spot));
  return [...byItem].every(([item, own]) => item.units >= total(own, ({ units }) => units));
}

/** Cases that came in and are now to go again may have been opened, though all of their units are still there. */
function closeCasesOpenedSince(action: Action): void {
  const { book } = action;
  for (const item of distinct(action.shifts.map((shift) => shift.item))) {
    if (item.units >= 0n || !item.packing) continue;
    const loose = book.item(item.product, { ...item, packing: '' });
    for (const [closed, open] of book.stockOf(item.product).caseOpenings.toReversed()) {
      const { entry } = closed;
      if (book.documents.gone.has(entry.id) || book.item(item.product, entry as Spot) !== item) continue;
      if (item.units >= 0n || loose.units < open.entry.units || action.isLocked(entry.at)) continue;
      action.withdraw(closed);
      action.withdraw(open);
    }
  }
}
