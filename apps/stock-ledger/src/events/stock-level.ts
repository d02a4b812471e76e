import { type Message, type StockLevelEvent, stockLevelsTopic } from '@tallyhouse/contracts';
import { type Day, type Scaled, codesOf, entryOf, fromScaled, total } from '@tallyhouse/domain';
import type { Book } from '../book/book';
import { averageCostOf } from '../costing/cost-rows';
import { StockType } from '../entry/codes';
import { claimOf, cover } from '../rules/promises/cover.rules';
import { isSellable, reservationsAt, suppliesAt } from '../rules/promises/sellable.rules';

export const STOCK_TYPE_NAMES = codesOf(StockType);

type Level = keyof Omit<StockLevelEvent['locations'][number], 'facilityId'>;
type Levels = Record<Level, Scaled>;

const none = (): Levels => ({
  onHand: 0n,
  packed: 0n,
  inTransit: 0n,
  workInProgress: 0n,
  reserved: 0n,
  onOrder: 0n,
  sellable: 0n,
});

function textOf(all: Levels[]): Record<Level, string> {
  const sums = codesOf(none()).map((level) => [level, fromScaled(total(all, (levels) => levels[level]))]);
  return Object.fromEntries(sums) as Record<Level, string>;
}

export function stockLevelOf(book: Book, product: number): Message<StockLevelEvent> {
  const stock = book.stockOf(product);
  const byLocation = new Map<number, Levels>();
  let nextExpiry: Day | null = null;
  for (const item of stock.items.values()) {
    if (item.units === 0n) continue;
    const levels = entryOf(byLocation, item.location, none);
    levels[STOCK_TYPE_NAMES[item.stockType] as Level] += item.units;
    if (item.stockType !== StockType.onHand || (item.units > 0n && !isSellable(book, item))) continue;
    levels.sellable += item.units;
    const expiresOn = item.units > 0n ? stock.lotOf(item)?.expiresOn : null;
    if (expiresOn && (!nextExpiry || expiresOn < nextExpiry)) nextExpiry = expiresOn;
  }
  for (const [location, { reserved, onOrder, naming }] of stock.commitments.promised) {
    const levels = Object.assign(entryOf(byLocation, location, none), { reserved, onOrder });
    levels.sellable += (naming ? metByUnsellable(book, product, location) : 0n) - reserved;
  }
  const sku = book.skuOf(product);
  const data = {
    sku,
    ...textOf([...byLocation.values()]),
    averageCost: averageCostOf(stock.pool),
    valuation: fromScaled(stock.pool.value),
    nextExpiry,
    locations: [...byLocation].map(([id, levels]) => ({ facilityId: String(id), ...textOf([levels]) })),
  };
  return { topic: stockLevelsTopic, key: sku, data };
}

function metByUnsellable(book: Book, product: number, location: number): Scaled {
  const claims = reservationsAt(book, product, location).map(claimOf);
  return total(cover(suppliesAt(book, product, location), claims), ({ unsellable }) => unsellable);
}
