import { type Day, fold } from '@tallyhouse/domain';
import type { Book } from '../../book/book';
import { type Commitment, isOpen } from '../../book/commitments';
import type { Item } from '../../book/items';
import type { Supply } from './cover.rules';

/** A lot can be sold through its expiry date. */
export const isExpired = (expiresOn: Day | null | undefined, day: Day): boolean => !!expiresOn && expiresOn < day;

/** For an item on hand: it is neither expired nor in quarantine. */
export function isSellable(book: Book, item: Item): boolean {
  return (
    !book.place(item.facility).quarantine &&
    !isExpired(book.stockOf(item.product).lotOf(item)?.expiresOn, book.days.today)
  );
}

export interface ItemSupply extends Supply {
  item: Item;
}

export function suppliesAt(book: Book, product: number, location: number): ItemSupply[] {
  return book
    .stockOf(product)
    .onHand()
    .filter((item) => item.location === location && item.units !== 0n)
    .map((item) => {
      const { facility, lot, units } = item;
      return { item, facility, lot: lot && (item.lotKey ??= fold(lot)), units, sellable: isSellable(book, item) };
    });
}

/** Oldest first. By default, those that are open. */
export function reservationsAt(book: Book, product: number, location: number, test = isOpen): Commitment[] {
  return book.stockOf(product).commitments.where((each) => each.reserves && each.location === location && test(each));
}
