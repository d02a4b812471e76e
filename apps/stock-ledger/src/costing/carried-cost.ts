import { type Scaled, proportion, toScaled, total } from '@tallyhouse/domain';
import type { Entry } from '../entry/entry';
import { type CostShare, shareOf } from './cost-share';

/** An entry that another takes its cost from, with the signs that it was posted with. */
export interface Source {
  units: Scaled;
  cost: Scaled;
}

/**
 * What an entry costs, with the sign of its units, where that follows from other entries and not from its product's
 * pool. It is the same under every costing method. Null leaves the cost to the pool.
 */
export function carriedCost(entry: Entry, sources: readonly Source[]): Scaled | null {
  const { rule, units, amount, allocated, share } = entry;
  if (share) return rule === 'output' ? sharedOutput(share, sources) : -shareOf(costOf(sources), share);
  if (rule === 'output') return (amount ?? 0n) + allocated - costOf(sources);
  if (!sources.length) return null;
  if (rule === 'wip') return -costOf(sources);
  return proportion(
    costOf(sources),
    units,
    total(sources, (source) => source.units),
  );
}

/** The sources that left work in progress make up the cost. Any that entered it are the weights of a disassembly. */
function sharedOutput(share: CostShare, sources: readonly Source[]): Scaled {
  const cost = toScaled(share.work ?? '0') - costOf(sources.filter(({ units }) => units < 0n));
  const weights = sources.filter(({ units }) => units > 0n);
  return shareOf(cost, share, weights);
}

const costOf = (sources: readonly Source[]): Scaled => total(sources, ({ cost }) => cost);
