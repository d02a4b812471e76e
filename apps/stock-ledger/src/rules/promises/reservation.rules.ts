import {
  type DocumentRef,
  Refusal,
  type Scaled,
  fromScaled,
  idOfDocument,
  kindOfDocument,
  total,
} from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import type { Book } from '../../book/book';
import type { Commitment } from '../../book/commitments';
import type { Item } from '../../book/items';
import { StockType } from '../../entry/codes';
import { type Claim, type Cover, claimOf, cover, sellableIn } from './cover.rules';
import { type ItemSupply, reservationsAt, suppliesAt } from './sellable.rules';

const MAX_NAMED = 3;

/** One product's reservations at one location, and how far each is covered, at the moment that this is made. */
export class Reservations {
  private readonly supplies: ItemSupply[];
  private readonly ownClaims: Map<Commitment, Claim>;
  private known: Map<Commitment, Cover<ItemSupply>> | undefined;

  /** Only the reservation of `order` may change while this is in use. The one that is `last` queues behind all others. */
  constructor(
    private readonly book: Book,
    private readonly product: number,
    private readonly location: number,
    order: DocumentRef | null = null,
    private readonly last?: Commitment,
  ) {
    this.supplies = suppliesAt(book, product, location);
    const own = order ? book.stockOf(product).commitments.of(order) : [];
    this.ownClaims = new Map(own.map((each) => [each, claimOf(each)]));
  }

  private get covers(): Map<Commitment, Cover<ItemSupply>> {
    if (this.known) return this.known;
    const { book, product, location, ownClaims, last } = this;
    const claim = (each: Commitment): Claim => ownClaims.get(each) ?? claimOf(each);
    const queue = reservationsAt(book, product, location, (each) => each !== last && claim(each).open > 0n);
    if (last) queue.push(last);
    const covers = cover(this.supplies, queue.map(claim));
    return (this.known = new Map(queue.map((each, i) => [each, covers[i] as Cover<ItemSupply>])));
  }

  /** The usual case, which needs no sharing out. Ask before any reservation changes. */
  get isEnoughForAll(): boolean {
    const promised = this.book.stockOf(this.product).commitments.promised.get(this.location);
    return !promised?.reserved || (!promised.naming && sellableIn(this.supplies) >= promised.reserved);
  }

  covered(commitment: Commitment): Scaled {
    return this.covers.get(commitment)?.units ?? 0n;
  }

  /** The units of each item that are reserved by name, for this order and for others. */
  heldItems(order: DocumentRef | null): { own: Map<Item, Scaled>; others: Map<Item, Scaled> } {
    const held = { own: new Map<Item, Scaled>(), others: new Map<Item, Scaled>() };
    for (const [{ document }, each] of this.covers) {
      const units = document === order ? held.own : held.others;
      for (const [{ item }, more] of each.held) units.set(item, (units.get(item) ?? 0n) + more);
    }
    return held;
  }

  /**
   * Call once the action has taken its stock. It may use its own order's cover and what is free, but must leave every
   * other reservation as covered as it was.
   */
  guard(action: Action, order: DocumentRef | null): void {
    const { book, product, location } = this;
    const now = new Reservations(book, product, location);
    if (now.isEnoughForAll) return;
    const hurt = [...this.covers.keys()].filter(
      (each) => each.document !== order && now.covered(each) < this.covered(each),
    );
    if (!hurt.length) return;
    const shifts = action.shifts.filter(
      ({ item, posting }) =>
        posting.document === action.document &&
        item.product === product &&
        item.location === location &&
        item.stockType === StockType.onHand,
    );
    const taken = -total(shifts, ({ units }) => units);
    const outbound = shifts.findLast(({ units }) => units < 0n);
    // Goods that stay in the location, such as on their way into quarantine, are not taken from anyone.
    if (taken <= 0n || !outbound) return;
    const { name, allowNegativeStock } = book.place(location);
    outbound.entry.overdrawn = allowNegativeStock;
    if (allowNegativeStock) return;
    const reason = `Cannot take ${fromScaled(taken)} of ${book.skuOf(product)} from ${name}: ${this.describe(order)}.`;
    throw new Refusal('INSUFFICIENT_STOCK', reason, action.pathOf(outbound.entry, 'quantity'));
  }

  /** Reads as "3 on hand, 1 of them reserved for order 1042". It leaves out this order's own reservation. */
  describe(order: DocumentRef | null): string {
    const claims = [...this.covers].filter(([{ document }, { units }]) => document !== order && units > 0n);
    const unsellable =
      total(this.supplies, ({ units, sellable }) => (sellable || units < 0n ? 0n : units)) -
      total(claims, ([, each]) => each.unsellable);
    const who = claims.slice(0, MAX_NAMED).map(([{ document }, { held }]) => {
      const lots = held.map(([{ item }]) => item.lot).filter(Boolean);
      const which = lots.length ? ` (lot ${lots.slice(0, MAX_NAMED).join(', ')})` : '';
      return `${kindOfDocument(document)} ${idOfDocument(document)}${which}`;
    });
    const more = claims.length > MAX_NAMED ? ` and ${claims.length - MAX_NAMED} more` : '';
    const reserved = total(claims, ([, { units }]) => units);
    return [
      `${fromScaled(total(this.supplies, ({ units }) => units))} on hand`,
      unsellable > 0n && `${fromScaled(unsellable)} of them expired or in quarantine`,
      reserved > 0n && `${fromScaled(reserved)} of them reserved for ${who.join(', ')}${more}`,
    ]
      .filter(Boolean)
      .join(', ');
  }
}
