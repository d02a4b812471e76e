import { type Scaled, proportion, total } from '@tallyhouse/domain';
import type { Entry } from '../entry/entry';

/** An entry that another takes its cost from, with the signs that it was posted with. */
export interface Source {
  units: Scaled;
  cost: Scaled;
}

/**
 * What an entry costs, with the sign of its units, where that follows from other entries and not from its product's
 * pool. It is the same under every costing method. Null leaves the cost to the pool.
 */
export function carriedCost({ rule, units, amount, allocated }: Entry, sources: readonly Source[]): Scaled | null {
  if (rule === 'output') return (amount ?? 0n) + allocated - costOf(sources);
  if (!sources.length) return null;
  if (rule === 'wip') return -costOf(sources);
  return proportion(
    costOf(sources),
    units,
    total(sources, (source) => source.units),
  );
}

const costOf = (sources: readonly Source[]): Scaled => total(sources, ({ cost }) => cost);
