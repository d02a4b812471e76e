import {
  ONE,
  Refusal,
  type Scaled,
  entryOf,
  fromScaled,
  groupBy,
  idOfDocument,
  kindOfDocument,
  least,
  total,
} from '@tallyhouse/domain';
import { StockType, TransactionType } from '../entry/codes';
import type { Action, Shift } from './action';
import { type Commitment, type Item, type ProductStock, onHandAt, openUnits, reservationsAt } from './stock';

const netOf = (shifts: Shift[]): Scaled => total(shifts, ({ units }) => units);

/** No item may be taken below zero, and no serial number may be in stock twice. */
export function guardBalances(action: Action, isCancellation: boolean): void {
  const serials = new Map<number, Map<string, Scaled>>();
  for (const [item, shifts] of groupBy(action.shifts, (shift) => shift.item)) {
    const net = netOf(shifts);
    const location = action.book.place(item.location);
    const path = (field: string): string => (isCancellation ? 'id' : action.pathOf((shifts[0] as Shift).entry, field));
    if (net < 0n && item.units < 0n && !(location.allowNegativeStock && item.stockType === StockType.onHand)) {
      const [asked, there] = [fromScaled(-net), fromScaled(item.units - net)];
      const reason = `This would take ${asked} of ${nameOf(action, item)} from ${action.book.place(item.facility).name}, which has ${there}.`;
      throw new Refusal('INSUFFICIENT_STOCK', reason, path('quantity'));
    }
    if (net > 0n && item.lot && location.tracking === 'SERIAL') {
      const held =
        entryOf(serials, item.product, () => unitsByLot(action.book.stockOf(item.product))).get(item.lot) ?? 0n;
      if (held > ONE)
        throw new Refusal(
          'DUPLICATE',
          `Serial number ${item.lot} of ${action.book.skuOf(item.product)} is already in stock.`,
          path('lotId'),
        );
    }
  }
}

function unitsByLot({ items }: ProductStock): Map<string, Scaled> {
  const units = new Map<string, Scaled>();
  for (const item of items.values()) units.set(item.lot, (units.get(item.lot) ?? 0n) + item.units);
  return units;
}

function nameOf({ book }: Action, { product, lot }: Item): string {
  return book.skuOf(product) + (lot && ` (lot ${lot})`);
}

/** Reservations have first claim, in the order that they were made. An order's shipment yields only to earlier ones. */
export function guardReservations(action: Action): void {
  const { book } = action;
  const reserved = action.shifts.filter(
    ({ item }) => item.stockType === StockType.onHand && book.stockOf(item.product).commitments.length,
  );
  for (const shifts of groupBy(reserved, ({ item }) => `${item.product}|${item.location}`).values()) {
    const taken = -netOf(shifts);
    const outbound = shifts.findLast(({ entry, units }) => units < 0n && entry.type !== TransactionType.variance);
    if (taken <= 0n || !outbound) continue;
    const { item, entry, order } = outbound;
    const stock = book.stockOf(item.product);
    const reservations = reservationsAt(stock, item.location);
    const own = reservations.find(({ document, ordered }) => document === order && ordered > 0n);
    const earlier = reservations.filter((each) => openUnits(each) > 0n && (!own || each.id < own.id));
    const left = onHandAt(stock, item.location);
    if (!earlier.length || left >= total(earlier, openUnits)) continue;
    const location = book.place(item.location);
    if (!location.allowNegativeStock) {
      const reason = `Cannot take ${fromScaled(taken)} of ${book.skuOf(item.product)} from ${location.name}: ${describeClaims(left + taken, earlier)}.`;
      throw new Refusal('INSUFFICIENT_STOCK', reason, action.pathOf(entry, 'quantity'));
    }
    entry.overdrawn = true;
  }
}

const MAX_NAMED = 3;

/** Reads as "3 on hand, 1 of them reserved for order 1042". */
export function describeClaims(onHand: Scaled, claims: Commitment[]): string {
  const reserved = least(onHand, total(claims, openUnits));
  if (reserved <= 0n) return `${fromScaled(onHand)} on hand`;
  const names = claims
    .slice(0, MAX_NAMED)
    .map(({ document }) => `${kindOfDocument(document)} ${idOfDocument(document)}`);
  const more = claims.length > MAX_NAMED ? ` and ${claims.length - MAX_NAMED} more` : '';
  return `${fromScaled(onHand)} on hand, ${fromScaled(reserved)} of them reserved for ${names.join(', ')}${more}`;
}
