import type { CostMethod } from '@tallyhouse/contracts';
import type { Scaled } from '@tallyhouse/domain';
import type { MovingRule } from '../entry/codes';
import type { Entry } from '../entry/entry';
import type { Layer, LayerQueue, Take } from './layer-queue';

/**
 * One product's units on hand, packed and in transit, company-wide, as its costing method values them. This is all
 * that the rest of the ledger knows of a method. A pool never changes: costing an entry gives the next one.
 */
export interface Pool {
  readonly method: CostMethod;
  readonly units: Scaled;
  readonly value: Scaled;
  /** False until the product has had a cost. */
  readonly hasCost: boolean;
  /** `carried` is the entry's cost where other entries decide that. A method that has layers changes `layers`. */
  cost(entry: Costable, carried: Scaled | null, layers: LayerQueue): Costed;
  /** What some of its units are worth, as their share of its value. */
  worth(units: Scaled): Scaled;
  /** What so many units would cost if they came in with no price, or went out, as far as it knows without reading layers. */
  estimate(units: Scaled): Scaled;
  checkpoint(): Checkpoint;
}

export interface Costable extends Pick<Entry, 'id' | 'at' | 'units' | 'amount' | 'allocated' | 'floored'> {
  rule: MovingRule | 'setAverage';
}

export interface Costed {
  /** What the entry's units cost, with their sign. */
  cost: Scaled;
  /**
   * The change of the pool's value. It differs from `cost` for a move, for a receipt into negative stock, and for a
   * receipt at a standard.
   */
  change: Scaled;
  warnings: number;
  after: Pool;
  /** Under FIFO, the layer that it began, and what it took from others. */
  opened?: UnitCost | undefined;
  taken?: Take[] | undefined;
  /** It reached past the oldest layer, so a layer that is read later must be reduced by `taken`. */
  isOutOfTurn?: boolean | undefined;
}

/** Kept as a fraction, so that it is never rounded before it is multiplied. */
export interface UnitCost {
  value: Scaled;
  units: Scaled;
}

/** What is stored beside each entry, so that costing can resume there. Its size is fixed, however many layers are open. */
export interface Checkpoint {
  method: CostMethod;
  units: Scaled;
  value: Scaled;
  /** The standard, the newest layer's unit cost, or the last average while no units are held. */
  lastCost: UnitCost | null;
  /** What is left of the oldest layer. The others are read from the entries that began them. */
  front: Layer | null;
}
