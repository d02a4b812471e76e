import type { Scaled } from '@tallyhouse/domain';
import type { Entry } from '../entry/entry';

/**
 * One product's units on hand, packed and in transit, company-wide, as its costing method values them. This is all
 * that the rest of the ledger knows of a method. A pool never changes: costing an entry gives the next one.
 */
export interface Pool {
  readonly units: Scaled;
  readonly value: Scaled;
  /** False until the product has had a cost. */
  readonly hasCost: boolean;
  /** `carried` is the entry's cost where other entries decide that. */
  cost(entry: Costable, carried: Scaled | null): Costed;
  /** What some of its units are worth. */
  worth(units: Scaled): Scaled;
  checkpoint(): Checkpoint;
}

export type Costable = Pick<Entry, 'rule' | 'units' | 'amount' | 'allocated' | 'floored'>;

export interface Costed {
  /** What the entry's units cost, with their sign. */
  cost: Scaled;
  /** The change of the pool's value. It differs from `cost` for a move, and for a receipt into negative stock. */
  change: Scaled;
  warnings: number;
  after: Pool;
}

/** Kept as a fraction, so that it is never rounded before it is multiplied. */
export interface UnitCost {
  value: Scaled;
  units: Scaled;
}

/** What is stored beside each entry, so that costing can resume there. */
export interface Checkpoint {
  units: Scaled;
  value: Scaled;
  /** Only while no units are held, since value over units then says nothing. */
  lastCost: UnitCost | null;
}
