import { type Scaled, entryOf, present } from '@tallyhouse/domain';
import type { Spot } from '../book/product-stock';
import { StockType, Warning } from '../entry/codes';
import { type Entry, slotKey } from '../entry/entry';
import { type Source, carriedCost } from './carried-cost';
import { EMPTY_POOL } from './methods';
import type { Costed, Pool } from './pool';

interface Running {
  pool: Pool;
  /** Units on hand per slot, to warn of a dip below zero in one place while the company as a whole has stock. */
  onHand: Map<string, Scaled>;
  onHandBefore: (spot: Spot) => Scaled;
}

const NO_SOURCES: Source[] = [];

/**
 * Costs entries of any products, which it must be given in date order. A posting, a replay and `verify` all go
 * through here, so they cannot disagree.
 */
export class CostRun {
  private readonly products = new Map<number, Running>();

  /** `sources` has a key for each entry that another takes its cost from, and the costs of those before the run. */
  constructor(private readonly sources: Map<number, Source | null>) {}

  /** Starts a product from the middle of its history. */
  resume(product: number, pool: Pool, onHandBefore: (spot: Spot) => Scaled): void {
    this.products.set(product, { pool, onHand: new Map(), onHandBefore });
  }

  cost(entry: Entry): Costed {
    const running = entryOf(this.products, entry.product, () => ({
      pool: EMPTY_POOL,
      onHand: new Map(),
      onHandBefore: (): Scaled => 0n,
    }));
    const sources = entry.sources?.map((id) => present(this.sources.get(id), `the cost of entry ${id}`)) ?? NO_SOURCES;
    const costed = running.pool.cost(entry, carriedCost(entry, sources));
    running.pool = costed.after;
    if (entry.stockType === StockType.onHand && entry.facility !== null) {
      const slot = slotKey(entry);
      const left = (running.onHand.get(slot) ?? running.onHandBefore(entry as Spot)) + entry.units;
      running.onHand.set(slot, left);
      if (entry.overdrawn || (entry.units < 0n && left < 0n)) costed.warnings |= Warning.negative;
    }
    if (this.sources.has(entry.id)) this.sources.set(entry.id, { units: entry.units, cost: costed.cost });
    return costed;
  }
}
