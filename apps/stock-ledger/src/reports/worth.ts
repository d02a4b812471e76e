import { type Scaled, proportion } from '@tallyhouse/domain';
import type { Pool } from '../costing/pool';

/** Some of a product's units, at their share of its value. All of them are worth exactly that value. */
export const shareOfValue = (pool: Pool | undefined, units: Scaled): Scaled =>
  pool?.units ? proportion(pool.value, units, pool.units) : (pool?.worth(units) ?? 0n);
