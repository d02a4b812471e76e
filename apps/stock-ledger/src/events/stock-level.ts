import { type Message, type StockLevelEvent, stockLevelsTopic } from '@tallyhouse/contracts';
import { type Scaled, codesOf, distinct, fromScaled, total } from '@tallyhouse/domain';
import { averageCostOf } from '../costing/cost-rows';
import { StockType } from '../entry/codes';
import type { Book } from '../book/book';
import { claimOf, cover, sellableIn } from '../rules/promises/cover.rules';
import { isSellable, reservationsAt, suppliesAt } from '../rules/promises/sellable.rules';

export const STOCK_TYPE_NAMES = codesOf(StockType);

type Levels = Omit<StockLevelEvent['locations'][number], 'facilityId'>;

export function stockLevelOf(book: Book, product: number): Message<StockLevelEvent> {
  const stock = book.stockOf(product);
  const { items, commitments, pool } = stock;
  const held = [
    ...[...items.values()].map(({ location, stockType, units }) => ({
      location,
      level: STOCK_TYPE_NAMES[stockType],
      units,
    })),
    ...commitments.map((each) => ({
      location: each.location,
      level: each.reserves ? 'reserved' : 'onOrder',
      units: claimOf(each).open,
    })),
  ].filter(({ units }) => units !== 0n);
  const places = distinct(held.map(({ location }) => location));
  const parts = [
    ...held,
    ...places.map((location) => ({ location, level: 'sellable', units: sellableAt(book, product, location) })),
  ];
  const expiries = stock
    .onHand()
    .flatMap((item) => (item.lot && item.units > 0n && isSellable(book, item) && stock.lot(item.lot)?.expiresOn) || []);
  const levelsOf = (some: { level: string | undefined; units: Scaled }[]): Levels => {
    const sum = (name: keyof Levels): string =>
      fromScaled(total(some, ({ level, units }) => (level === name ? units : 0n)));
    return {
      onHand: sum('onHand'),
      packed: sum('packed'),
      inTransit: sum('inTransit'),
      workInProgress: sum('workInProgress'),
      reserved: sum('reserved'),
      onOrder: sum('onOrder'),
      sellable: sum('sellable'),
    };
  };
  const locations = places.map((id) => ({
    facilityId: String(id),
    ...levelsOf(parts.filter(({ location }) => location === id)),
  }));
  const sku = book.skuOf(product);
  return {
    topic: stockLevelsTopic,
    key: sku,
    data: {
      sku,
      ...levelsOf(parts),
      averageCost: averageCostOf(pool),
      valuation: fromScaled(pool.value),
      nextExpiry: expiries.sort()[0] ?? null,
      locations,
    },
  };
}

function sellableAt(book: Book, product: number, location: number): Scaled {
  const supplies = suppliesAt(book, product, location);
  const claims = reservationsAt(book, product, location).map(claimOf);
  const metOtherwise = claims.some(({ named }) => named)
    ? total(cover(supplies, claims), ({ unsellable }) => unsellable)
    : 0n;
  return sellableIn(supplies) - total(claims, ({ open }) => open) + metOtherwise;
}
