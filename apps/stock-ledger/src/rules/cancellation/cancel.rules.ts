import type { OperationOf } from '@tallyhouse/contracts';
import { Refusal, distinct, idOfDocument } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import type { Posted } from '../../book/changes';
import { entriesIn } from '../../book/documents';
import { Purpose } from '../../entry/codes';
import { forgetDates } from '../lots.rules';

import { callOff } from './call-off.rules';
import { closeCases, closeCasesOpenedSince } from './cases.rules';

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
  for (const posted of postings.filter(isCaseOpening)) closeCases(action, posted);
  closeCasesOpenedSince(action);
  forgetDates(book, document, entriesIn(own));
}
