import { ONE, Refusal, type Scaled, fromScaled, groupBy, invalid, total } from '@tallyhouse/domain';
import type { Action, Shift } from '../book/action';
import type { Book } from '../book/book';
import type { Item } from '../book/items';
import { StockType } from '../entry/codes';
import { isSerial } from './lots.rules';
import { isSellable } from './promises/sellable.rules';

const netOf = (shifts: Shift[]): Scaled => total(shifts, ({ units }) => units);
const unitsIn = (items: Item[]): Scaled => total(items, ({ units }) => units);

type PathOf = (shifts: Shift[], field: string) => string;

/** What must hold of the present after any action. */
export function guardBalances(action: Action, isCancellation: boolean): void {
  const { book, shifts } = action;
  const pathOf: PathOf = (some, field) => (isCancellation ? 'id' : action.pathOf((some[0] as Shift).entry, field));
  for (const [product, ofProduct] of groupBy(shifts, ({ item }) => item.product)) {
    const byItem = groupBy(ofProduct, ({ item }) => item);
    guardItems(book, byItem, pathOf);
    if (book.stockOf(product).items.size > 1) guardLocations(book, product, ofProduct, pathOf);
    if (ofProduct.some(({ item }) => item.lot)) guardSerials(book, product, byItem, isCancellation, pathOf);
  }
}

/** No item may be taken below zero. */
function guardItems(book: Book, byItem: Map<Item, Shift[]>, pathOf: PathOf): void {
  for (const [item, shifts] of byItem) {
    if (item.units >= 0n) continue;
    const net = netOf(shifts);
    if (net >= 0n || (book.place(item.location).allowNegativeStock && item.stockType === StockType.onHand)) continue;
    const reason = `This would take ${fromScaled(-net)} of ${nameOf(book, item)} from ${book.place(item.facility).name}, which has ${fromScaled(item.units - net)}.`;
    throw new Refusal('INSUFFICIENT_STOCK', reason, pathOf(shifts, 'quantity'));
  }
}

/** Nor may a location, which matters where an item went below zero while that was allowed. */
function guardLocations(book: Book, product: number, shifts: Shift[], pathOf: PathOf): void {
  const onHand = shifts.filter(({ item }) => item.stockType === StockType.onHand);
  for (const [location, here] of groupBy(onHand, ({ item }) => item.location)) {
    const { name, allowNegativeStock } = book.place(location);
    if (allowNegativeStock || netOf(here) >= 0n) continue;
    const owed = -unitsIn(
      book
        .stockOf(product)
        .items.belowZero()
        .filter((item) => item.location === location),
    );
    if (owed === 0n) continue;
    const items = book
      .stockOf(product)
      .onHand()
      .filter((item) => item.location === location);
    const isSale = here.some(({ entry, item }) => entry.rule !== 'loss' && isSellable(book, item));
    const left = unitsIn(isSale ? items.filter((item) => item.units < 0n || isSellable(book, item)) : items);
    if (left >= 0n) continue;
    const reason = `This would take ${fromScaled(-netOf(here))} of ${book.skuOf(product)} from ${name}, which has ${fromScaled(left - netOf(here))} once its shortfall of ${fromScaled(owed)} is made good. Count it to put the book right.`;
    throw new Refusal('INSUFFICIENT_STOCK', reason, pathOf(here, 'quantity'));
  }
}

/** A serial number moves whole, and is in stock at most once in the whole company. */
function guardSerials(
  book: Book,
  product: number,
  byItem: Map<Item, Shift[]>,
  isCancellation: boolean,
  pathOf: PathOf,
): void {
  const added = new Map<string, Scaled>();
  for (const [{ lot }, shifts] of byItem) added.set(lot, (added.get(lot) ?? 0n) + netOf(shifts));
  const { items } = book.stockOf(product);
  for (const [item, shifts] of byItem) {
    if (!item.lot) continue;
    const [net, all] = [netOf(shifts), items.inStock(item.lot)];
    if (![item, ...all].some((each) => isSerial(book, each))) continue;
    const what = `Serial number ${item.lot} of ${book.skuOf(product)}`;
    if (!isCancellation && net % ONE !== 0n && item.units % ONE !== 0n)
      throw invalid(`${what} is one unit, and moves whole.`, pathOf(shifts, 'quantity'));
    const isNew = (added.get(item.lot) ?? 0n) > 0n || all.some((each) => !isSerial(book, each));
    if (net > 0n && isNew && unitsIn(all) > ONE && (isSerial(book, item) || added.get(item.lot)))
      throw new Refusal('DUPLICATE', `${what} is already in stock.`, pathOf(shifts, 'lotId'));
  }
}

export function nameOf(book: Book, { product, lot }: Pick<Item, 'product' | 'lot'>): string {
  return book.skuOf(product) + (lot && ` (lot ${lot})`);
}
