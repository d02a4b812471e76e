import type { Opening } from '@tallyhouse/contracts';
import { ONE, type Scaled, present, toScaled } from '@tallyhouse/domain';
import type { Entry } from '../entry/entry';
import { AveragePool } from './average.pool';
import { FifoPool } from './fifo.pool';
import type { LayerQueue } from './layer-queue';
import type { Checkpoint, Costable, Costed, Pool, UnitCost } from './pool';
import { StandardPool } from './standard.pool';

/** The one place that chooses a costing method. */
export function resume({ method, units, value, lastCost, front }: Checkpoint): Pool {
  switch (method) {
    case 'AVERAGE':
      return new AveragePool(units, value, lastCost);
    case 'FIFO':
      return new FifoPool(units, value, lastCost, front);
    case 'STANDARD':
      return new StandardPool(units, lastCost?.value ?? 0n, value);
  }
}

const NOTHING = { units: 0n, value: 0n, lastCost: null, front: null };

export const EMPTY_POOL = resume({ method: 'AVERAGE', ...NOTHING });

/** The pool itself, or for a product that has no entry yet the one that it opens with. */
export function orOpening(pool: Pool, opening: Opening | null | undefined): Pool {
  if (pool !== EMPTY_POOL || !opening) return pool;
  const { method, standardCost } = opening;
  const lastCost = standardCost === null ? null : { value: toScaled(standardCost), units: ONE };
  return resume({ method, ...NOTHING, lastCost });
}

/** Costs any entry: those that mean the same under every method here, and the rest by the pool. */
export function costWith(pool: Pool, entry: Entry, carried: Scaled | null, layers: LayerQueue): Costed {
  switch (entry.rule) {
    case 'wip':
    case 'lateCost':
      return { cost: carried ?? 0n, change: 0n, warnings: 0, after: pool };
    case 'toAverage':
      layers.reset(null);
      return changeOver(pool, new AveragePool(pool.units, pool.value, unitCostOf(pool)));
    case 'toStandard':
      layers.reset(null);
      return changeOver(pool, new StandardPool(pool.units, present(entry.amount, 'a standard')));
    case 'toFifo':
      if (pool.method === 'FIFO') return changeOver(pool, pool);
      return changeOver(pool, FifoPool.merged(entry, pool.units, pool.value, unitCostOf(pool), layers));
    default:
      return pool.cost(entry as Entry & Pick<Costable, 'rule'>, carried, layers);
  }
}

function changeOver(before: Pool, after: Pool): Costed {
  const change = after.value - before.value;
  return { cost: change, change, warnings: 0, after };
}

function unitCostOf(pool: Pool): UnitCost | null {
  const { units, value, lastCost } = pool.checkpoint();
  return units > 0n ? { value, units } : lastCost;
}
