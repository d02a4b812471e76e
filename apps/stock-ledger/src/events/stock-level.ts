import { type Message, type StockLevelEvent, stockLevelsTopic } from '@tallyhouse/contracts';
import { type Scaled, codesOf, distinct, fromScaled, total } from '@tallyhouse/domain';
import { averageCostOf } from '../costing/cost-rows';
import { StockType } from '../entry/codes';
import type { Book } from '../posting/book';
import { openUnits } from '../posting/stock';

export const STOCK_TYPE_NAMES = codesOf(StockType);

type Levels = Omit<StockLevelEvent['locations'][number], 'facilityId'>;

export function stockLevelOf(book: Book, product: number): Message<StockLevelEvent> {
  const { items, commitments, pool } = book.stockOf(product);
  const parts = [
    ...[...items.values()].map(({ location, stockType, units }) => ({
      location,
      level: STOCK_TYPE_NAMES[stockType],
      units,
    })),
    ...commitments.map((each) => ({
      location: each.location,
      level: each.reserves ? 'reserved' : 'onOrder',
      units: openUnits(each),
    })),
  ].filter(({ units }) => units !== 0n);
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
    };
  };
  const locations = distinct(parts.map(({ location }) => location)).map((id) => ({
    facilityId: String(id),
    ...levelsOf(parts.filter(({ location }) => location === id)),
  }));
  const sku = book.skuOf(product);
  return {
    topic: stockLevelsTopic,
    key: sku,
    data: { sku, ...levelsOf(parts), averageCost: averageCostOf(pool), valuation: fromScaled(pool.value), locations },
  };
}
