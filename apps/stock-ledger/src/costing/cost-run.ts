import type { Opening } from '@tallyhouse/contracts';
import { type Scaled, present } from '@tallyhouse/domain';
import type { Spot } from '../book/product-stock';
import { StockType, Warning } from '../entry/codes';
import { type Entry, type Position, slotKey } from '../entry/entry';
import { type Booked, type DatedSource, changesOf } from './late-costs';
import { EMPTY_POOL, orOpening } from './methods';
import { ProductCosting, type Standing } from './product-costing';

interface Running {
  costing: ProductCosting;
  /** Units on hand per slot, to warn of a dip below zero in one place while the company as a whole has stock. */
  onHand: Map<string, Scaled>;
  onHandBefore: (spot: Spot) => Scaled;
}

const NONE: never[] = [];

export const receiptsKey = ({ product, boughtOn }: Entry): string => `${product}|${boughtOn}`;

export const sourceOf = (units: Scaled, booked: Booked): DatedSource => ({
  units,
  cost: booked.cost,
  later: changesOf(booked),
});

/**
 * Costs entries of any products, which it must be given in date order, each page after `loadLayers`. A posting, a
 * replay and `verify` all go through here, so they cannot disagree.
 */
export class CostRun {
  /** By `receiptsKey`, the entries that brought in the orders which supplier returns name, oldest first. */
  readonly receipts = new Map<string, Position[]>();
  private readonly products = new Map<number, Running>();

  /** `sources` has a key for each entry that another takes its cost from, and the costs of those before the run. */
  constructor(
    private readonly sources: Map<number, DatedSource | null>,
    private readonly openingOf: (product: number) => Opening | null | undefined,
  ) {}

  /** Starts a product from the middle of its history. */
  resume(product: number, standing: Standing, onHandBefore: (spot: Spot) => Scaled): Running {
    const pool = orOpening(standing.pool, this.openingOf(product));
    const running = { costing: new ProductCosting({ ...standing, pool }), onHand: new Map(), onHandBefore };
    this.products.set(product, running);
    return running;
  }

  costingOf(product: number): ProductCosting {
    return this.runningOf(product).costing;
  }

  *costings(): Generator<[product: number, ProductCosting]> {
    for (const [product, { costing }] of this.products) yield [product, costing];
  }

  cost(entry: Entry): Booked {
    const running = this.runningOf(entry.product);
    const sources = entry.sources?.map((id) => present(this.sources.get(id), `the cost of entry ${id}`)) ?? NONE;
    const preferred = (entry.boughtOn && this.receipts.get(receiptsKey(entry))) || NONE;
    const costed = running.costing.cost(entry, sources, preferred);
    if (entry.stockType === StockType.onHand && entry.facility !== null) {
      const slot = slotKey(entry);
      const left = (running.onHand.get(slot) ?? running.onHandBefore(entry as Spot)) + entry.units;
      running.onHand.set(slot, left);
      if (entry.overdrawn || (entry.units < 0n && left < 0n)) costed.warnings |= Warning.negative;
    }
    if (this.sources.has(entry.id)) this.sources.set(entry.id, sourceOf(entry.units, costed));
    return costed;
  }

  private runningOf(product: number): Running {
    return this.products.get(product) ?? this.resume(product, { pool: EMPTY_POOL, last: null }, () => 0n);
  }
}
