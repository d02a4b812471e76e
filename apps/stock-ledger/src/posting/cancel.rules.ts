import type { OperationOf } from '@tallyhouse/contracts';
import { Refusal, type Scaled, distinct, idOfDocument } from '@tallyhouse/domain';
import { StockType } from '../entry/codes';
import type { Action } from './action';
import type { Posted } from './book';
import type { Item } from './stock';

/** Marks a document's postings canceled. Their entries stay, and count nowhere. */
export function cancel(action: Action, { document }: OperationOf<'cancel'>): void {
  const returns = distinct(
    action.history.returns.get(document)?.map(({ posting }) => idOfDocument(posting.document)) ?? [],
  );
  if (returns.length) {
    throw new Refusal(
      'EXCEEDS_SOURCE',
      `Goods from this sale have come back. Cancel return shipment ${returns.join(', ')} first.`,
      'id',
    );
  }
  const postings = action.history.postingsOf(document);
  for (const { posting } of postings) action.requireOpenPeriod(posting.at, 'canceled', 'id');
  for (const posted of postings) if (posted.posting.purpose !== 'opening') takeBack(action, posted);
  for (const posted of postings)
    if (posted.posting.purpose === 'opening' && canCloseCases(action, posted)) takeBack(action, posted);
}

function takeBack(action: Action, { posting, entries }: Posted): void {
  const { book } = action;
  for (const entry of entries) {
    if (entry.facility !== null) action.activePlace(entry.facility, 'id');
    action.shift(entry, posting, -entry.units);
  }
  book.changes.canceled.push({
    posting,
    entries,
    fact: { posting: posting.id, at: book.opening.now, canceledBy: action.command.user },
  });
  book.touched.add(posting.document);
  if (posting.sale) book.touched.add(posting.sale);
}

/** A case stays open if others have since taken from it. */
function canCloseCases({ book }: Action, { entries }: Posted): boolean {
  const needed = new Map<Item, Scaled>();
  for (const { product, facility, lot, packing, units } of entries) {
    if (units < 0n || facility === null) continue;
    const item = book.item({ product, facility, lot, packing, stockType: StockType.onHand, holder: '' });
    needed.set(item, (needed.get(item) ?? 0n) + units);
  }
  return [...needed].every(([item, units]) => item.units >= units);
}
