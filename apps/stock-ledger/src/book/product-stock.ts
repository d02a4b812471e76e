import { type Instant, type Packing, type Scaled, fold } from '@tallyhouse/domain';
import { EMPTY_POOL } from '../costing/methods';
import type { Pool } from '../costing/pool';
import { StockType } from '../entry/codes';
import { type Entry, type Position, slotKey } from '../entry/entry';
import type { Posting, StockCount } from '../entry/entry.entity';
import type { BalanceRow, CommitmentRow, Lot } from '../stock/stock.entity';

export interface Item extends Omit<BalanceRow, 'units'> {
  units: Scaled;
}

export interface Commitment extends Omit<CommitmentRow, 'ordered' | 'fulfilled'> {
  ordered: Scaled;
  fulfilled: Scaled;
}

/** Where stock on hand can lie. */
export interface Spot {
  facility: number;
  lot: string;
  packing: Packing;
}

/** As much of an entry on hand as says what was where, and when. */
export type Movement = Spot & Pick<Entry, 'id' | 'posting' | 'at' | 'units'>;

export interface PostedEntry {
  posting: Posting;
  entry: Entry;
}

/**
 * What the rules know of one product. The present is complete. The lists of its past hold all that the batch has
 * added, and what was stored from the earliest date that the batch needs. They keep what the batch has taken back.
 */
export class ProductStock {
  readonly items = new Map<string, Item>();
  /** By key: those in stock, and those that the batch names or reads of. */
  readonly lots = new Map<string, Lot>();
  /** Those still open, and all those of the orders that the batch names, oldest first. */
  readonly commitments: Commitment[] = [];
  /** As of the last save. */
  pool: Pool = EMPTY_POOL;
  /** No stored entry is later than this. */
  last: Position | null = null;

  /** No entry or count is later than these, stored or not. */
  lastMovedAt: Instant = '';
  lastCountAt: Instant = '';
  readonly movements: Movement[] = [];
  readonly counts: StockCount[] = [];
  /** The entries by which counts brought the book into line. */
  readonly countEntries: PostedEntry[] = [];
  /** For each case that was opened, the entry out of the case and the one into open stock. */
  readonly caseOpenings: [closed: PostedEntry, open: PostedEntry][] = [];
  /** By slot, the date of its first entry, for those that had one before `movements` begin. Read only with counts. */
  readonly firstMoved = new Map<string, Instant>();

  onHand(): Item[] {
    return [...this.items.values()].filter(({ stockType }) => stockType === StockType.onHand);
  }

  lot(name: string): Lot | undefined {
    return name ? this.lots.get(fold(name)) : undefined;
  }
}

export function itemKey(item: Pick<Item, 'facility' | 'lot' | 'packing' | 'stockType' | 'holder'>): string {
  return `${item.stockType}|${item.holder}\0${slotKey(item)}`;
}

/** Names a product's lot, however it is spelled. */
export const lotKey = ({ product, lot }: Pick<Item, 'product' | 'lot'>): string => `${product}|${fold(lot)}`;
