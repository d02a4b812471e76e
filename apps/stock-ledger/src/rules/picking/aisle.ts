import type { Place } from '@tallyhouse/contracts';
import { type DocumentRef, type Instant, type Scaled, entryOf, least } from '@tallyhouse/domain';
import type { Book } from '../../book/book';
import type { Item } from '../../book/items';
import type { Ranked, Spot } from '../../book/product-stock';
import { StockType } from '../../entry/codes';
import { slotKey } from '../../entry/entry';
import { fits } from '../counts/coverage.rules';
import { Reservations } from '../promises/reservation.rules';
import { isExpired } from '../promises/sellable.rules';
import { Hindsight } from './hindsight';
import { inPickingOrder } from './order.rules';
import { Shelf } from './shelf';

type Limit = (item: Item) => Scaled;

/** What one posting picks for, and from where. */
export interface Errand {
  at: Instant;
  from: Place;
  order: DocumentRef | null;
  /** A facility not to take from. */
  except: number | undefined;
}

/** One product's items, as a posting may take them. It is kept between lines, since there may be thousands. */
export class Aisle {
  /** Set where the posting is dated before something that bears on the choice. */
  readonly hindsight: Hindsight | null;
  readonly reservations: Reservations | null;
  /** How much each item can give in each pass over a shelf. The last is all that it can give. */
  readonly passes: Limit[];
  private readonly shelves = new Map<string, Shelf>();

  constructor(
    private readonly book: Book,
    private readonly product: number,
    private readonly errand: Errand,
    opensCases: boolean,
  ) {
    const { at, from, order } = errand;
    const stock = book.stockOf(product);
    const isLate = stock.lastCountAt >= at || (stock.lastMovedAt > at && stock.items.size > 1);
    this.hindsight = isLate ? new Hindsight(book, product, at, from.locationId, opensCases) : null;
    this.hindsight?.items();
    this.passes = this.hindsight?.limits() ?? [({ units }): Scaled => units];
    const promised = stock.commitments.promised.get(from.locationId);
    this.reservations = promised?.reserved ? new Reservations(book, product, from.locationId, order) : null;
    if (this.reservations && promised?.naming) this.passes = this.honoring(this.reservations, order);
  }

  canGive(item: Item): Scaled {
    return (this.passes.at(-1) as Limit)(item);
  }

  /** Expired lots and quarantine are passed over unless the line names them. */
  shelfFor(named: Spot): Shelf {
    const { book, errand } = this;
    return entryOf(this.shelves, slotKey(named), () => {
      let day: string | undefined;
      return new Shelf(
        this.ranked(named.lot),
        ({ spot }) => spot.facility !== errand.except && fits(book, named, spot),
        ({ spot, expiresOn }) =>
          (spot.facility === named.facility || !book.place(spot.facility).quarantine) &&
          (!expiresOn || !!named.lot || !isExpired(expiresOn, (day ??= book.days.calendar.dayOf(errand.at)))),
      );
    });
  }

  /** The items of one lot, or with none named all of them, in picking order. */
  private ranked(lot: string): Ranked<Item>[] {
    const { book, product, errand, hindsight } = this;
    const stock = book.stockOf(product);
    const inOrder = (items: Item[]): Ranked<Item>[] =>
      inPickingOrder(book, product, items, errand.at, hindsight?.timeline);
    if (!lot) return hindsight ? inOrder(stock.onHand()) : (stock.pickingOrder ??= inOrder(stock.onHand()));
    return inOrder(stock.items.ofLot(lot).filter(({ stockType }) => stockType === StockType.onHand));
  }

  /** Call when an item may have been added or refilled. */
  restock(): void {
    this.shelves.clear();
  }

  /** What the order itself names comes first. What others name comes last, where the guard has its say. */
  private honoring(reservations: Reservations, order: DocumentRef | null): Limit[] {
    const { own, others } = reservations.heldItems(order);
    const all = this.passes.at(-1) as Limit;
    const unheld = (limit: Limit): Limit => {
      return (item) => (others.has(item) ? least(limit(item), item.units - (others.get(item) ?? 0n)) : limit(item));
    };
    return [(item): Scaled => least(own.get(item) ?? 0n, all(item)), ...this.passes.map(unheld), all];
  }
}
