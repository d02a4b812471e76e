import { AveragePool } from './average.pool';
import type { Checkpoint, Pool } from './pool';

/** The one place that chooses a costing method. */
export function resume({ units, value, lastCost }: Checkpoint): Pool {
  return new AveragePool(units, value, lastCost);
}

export const EMPTY_POOL = resume({ units: 0n, value: 0n, lastCost: null });
