import { type Instant, type Scaled, fold, greatest, total } from '@tallyhouse/domain';
import type { Pool } from '../costing/average.rules';
import { StockType } from '../entry/codes';
import { type Position, slotKey } from '../entry/entry';
import type { BalanceRow, CommitmentRow, Lot } from '../stock/stock.entity';

export interface Item extends Omit<BalanceRow, 'units'> {
  units: Scaled;
}

export interface Commitment extends Omit<CommitmentRow, 'ordered' | 'fulfilled'> {
  ordered: Scaled;
  fulfilled: Scaled;
}

/** All that the rules need to know of one product's present. */
export interface ProductStock {
  items: Map<string, Item>;
  /** By key: those in stock, and those that the commands in hand name. */
  lots: Map<string, Lot>;
  /** Those still open, and all those of the orders that the commands in hand name. */
  commitments: Commitment[];
  pool: Pool;
  /** No stored entry is later than this. */
  last: Position | null;
  lastCountAt: Instant | null;
}

export function itemKey(item: Pick<Item, 'facility' | 'lot' | 'packing' | 'stockType' | 'holder'>): string {
  return `${item.stockType}|${item.holder}\0${slotKey(item)}`;
}

/** Names a product's lot, however it is spelled. */
export const lotKey = ({ product, lot }: Pick<Item, 'product' | 'lot'>): string => `${product}|${fold(lot)}`;

export const openUnits = ({ ordered, fulfilled }: Commitment): Scaled => greatest(0n, ordered - fulfilled);

export function onHandAt({ items }: ProductStock, location: number): Scaled {
  return total(items.values(), (item) =>
    item.stockType === StockType.onHand && item.location === location ? item.units : 0n,
  );
}

export function reservationsAt({ commitments }: ProductStock, location: number): Commitment[] {
  return commitments.filter((each) => each.reserves && each.location === location);
}
