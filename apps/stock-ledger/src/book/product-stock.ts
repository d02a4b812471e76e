import { type Day, type Instant, type Packing, fold } from '@tallyhouse/domain';
import { EMPTY_POOL } from '../costing/methods';
import type { Pool, UnitCost } from '../costing/pool';
import { StockType } from '../entry/codes';
import type { Entry, Position } from '../entry/entry';
import type { Posting, StockCount } from '../entry/entry.entity';
import type { Lot } from '../stock/stock.entity';
import { Commitments } from './commitments';
import { type Item, Items } from './items';

/** Where stock on hand can lie. */
export interface Spot {
  facility: number;
  lot: string;
  packing: Packing;
}

/** As much of an entry on hand as says what was where, and when. */
export type Movement = Spot & Pick<Entry, 'id' | 'posting' | 'at' | 'units'>;

/** A spot with what decides its turn in picking. */
export interface Ranked<S extends Spot> {
  spot: S;
  expiresOn: Day | null;
  /** When its lot came to the company, or with no lot, when it came to its bin. */
  since: Instant;
  inBinSince: Instant;
  id: number;
}

export interface PostedEntry {
  posting: Posting;
  entry: Entry;
}

/**
 * What the rules know of one product. The present is complete. The lists of its past hold all that the batch has
 * added, and what was stored from the earliest date that the batch needs. They keep what the batch has taken back.
 */
export class ProductStock {
  /** Set where a copy of the product's present may be kept between batches. */
  version: string | null = null;
  /** Its items on hand in the order of picking them today, while nothing that decides that order has changed. */
  pickingOrder: Ranked<Item>[] | null = null;
  /** As of the last save. */
  pool: Pool = EMPTY_POOL;
  /** Its pool at the past moments whose value a command is judged by. */
  readonly poolsAt = new Map<Instant, Pool>();
  /** Under FIFO, its dearest layer, where a command is judged by value. */
  dearest: UnitCost | null = null;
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

  constructor(
    readonly items = new Items(),
    /** By key: those in stock, and those that the batch names or reads of. */
    readonly lots = new Map<string, Lot>(),
    /** Those still open, and all those of the orders that the batch names. */
    readonly commitments = new Commitments(),
  ) {}

  /** Its present alone, as the next batch would read it. This one must not be used again. */
  carriedOver(): ProductStock {
    this.items.dropEmpty();
    this.commitments.dropClosed();
    const next = new ProductStock(this.items, this.lots, this.commitments);
    next.version = this.version;
    next.pickingOrder = this.pickingOrder;
    // Empty items further back give nothing, and go when they come to the front.
    next.pickingOrder?.splice(
      0,
      next.pickingOrder.findIndex(({ spot }) => spot.units !== 0n),
    );
    return next;
  }

  onHand(): Item[] {
    const items = [];
    for (const item of this.items.values()) if (item.stockType === StockType.onHand) items.push(item);
    return items;
  }

  lotOf(item: Item): Lot | undefined {
    return item.lot ? this.lots.get((item.lotKey ??= fold(item.lot))) : undefined;
  }

  lot(name: string): Lot | undefined {
    return name ? this.lots.get(fold(name)) : undefined;
  }
}

/** Names a product's lot, however it is spelled. */
export const lotKey = ({ product, lot }: Pick<Item, 'product' | 'lot'>): string => `${product}|${fold(lot)}`;
