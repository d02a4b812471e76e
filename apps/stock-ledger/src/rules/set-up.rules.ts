import type { OperationOf } from '@tallyhouse/contracts';
import { type DocumentRef, Refusal, idOfDocument, kindOfDocument } from '@tallyhouse/domain';
import type { Action } from '../book/action';

/** Answers about the whole ledger, which no book holds. They are read for the few commands that need them. */
export interface Survey {
  /** The facilities that the command would close and that are in use: by an open order, or with null by stock. */
  inUse: Map<number, DocumentRef | null>;
  /** The postings that its time zone would move into or out of a locked period. */
  lockedPostings: number;
}

export const NO_SURVEY: Survey = { inUse: new Map(), lockedPostings: 0 };

export function place({ book }: Action, { place }: OperationOf<'place'>, { inUse }: Survey): void {
  const order = inUse.get(place.id);
  if (!place.active && order !== undefined) {
    const reason = order
      ? `${place.name} has open orders, such as ${kindOfDocument(order)} ${idOfDocument(order)}. Complete or cancel them first.`
      : `${place.name} still holds stock, or has some on its way. Move or write off all of it first.`;
    throw new Refusal('FACILITY_NOT_EMPTY', reason, 'status');
  }
  book.setPlace(place);
}

export function timeZone({ book }: Action, { to }: OperationOf<'timeZone'>, { lockedPostings }: Survey): void {
  if (lockedPostings) {
    const postings = lockedPostings === 1 ? '1 posting' : `${lockedPostings} postings`;
    const reason = `The books are locked through ${book.start.lockedThrough}, and in ${to} ${postings} would move into or out of a locked period. Keep the time zone, or have the lock removed first.`;
    throw new Refusal('PERIOD_LOCKED', reason, 'timeZone');
  }
  book.setTimeZone(to);
}
