import { ONE, type Scaled, present, proportion, total } from '@tallyhouse/domain';
import { Warning } from '../entry/codes';
import type { Entry } from '../entry/entry';

/** Kept as a fraction, so that it is never rounded before it is multiplied. */
export interface Average {
  value: Scaled;
  units: Scaled;
}

/** What a product's moving average covers: its units on hand, packed and in transit, company-wide. */
export interface Pool {
  units: Scaled;
  value: Scaled;
  /** Null until the product has had a cost. */
  average: Average | null;
}

export const EMPTY_POOL: Pool = { units: 0n, value: 0n, average: null };

export interface Costed {
  /** What the entry's units cost, with their sign. */
  cost: Scaled;
  /** The change of the pool's value. It differs from `cost` for a move, and for a receipt into negative stock. */
  change: Scaled;
  warnings: number;
  after: Pool;
}

export interface Source {
  units: Scaled;
  cost: Scaled;
}

export type Costable = Pick<Entry, 'rule' | 'units' | 'amount' | 'allocated'>;

export function atAverage({ average }: Pool, units: Scaled): Scaled {
  return average ? proportion(average.value, units, average.units) : 0n;
}

/** One step of the moving average. `sources` are the entries that this one takes its cost from. */
export function costEntry(pool: Pool, entry: Costable, sources: readonly Source[]): Costed {
  const { rule, units, amount, allocated } = entry;
  const sourceCost = total(sources, ({ cost }) => cost);
  const noAverage = pool.average ? 0 : Warning.averageCost;
  switch (rule) {
    case 'move':
      return { cost: atAverage(pool, units), change: 0n, warnings: 0, after: pool };
    case 'wip':
      return { cost: -sourceCost, change: 0n, warnings: 0, after: pool };
    case 'sale':
    case 'supplierReturn':
    case 'loss':
    case 'consume':
      return issue(pool, units, noAverage);
    case 'purchase':
      if (amount === null)
        return receive(pool, units, atAverage(pool, units) + allocated, Warning.purchasePrice | noAverage);
      return receive(pool, units, amount + allocated, 0);
    case 'customerReturn':
    case 'gain':
      if (sources.length)
        return receive(
          pool,
          units,
          proportion(
            sourceCost,
            units,
            total(sources, (source) => source.units),
          ),
          0,
        );
      if (amount !== null) return receive(pool, units, amount, 0);
      return receive(pool, units, atAverage(pool, units), noAverage, pool.average);
    case 'output':
      return receive(pool, units, (amount ?? 0n) + allocated - sourceCost, 0);
    case 'setAverage':
      return setAverage(pool, present(amount, 'a new average'));
  }
}

function poolOf(units: Scaled, value: Scaled, lastAverage: Average | null): Pool {
  return { units, value, average: units > 0n ? { value, units } : lastAverage };
}

function issue(pool: Pool, units: Scaled, warnings: number): Costed {
  const cost = atAverage(pool, units);
  const after = poolOf(pool.units + units, pool.value + cost, pool.average);
  return { cost, change: cost, warnings: after.units < 0n ? warnings | Warning.negative : warnings, after };
}

/** `unitCost` is given where `cost` is already a rounding of it. */
function receive(pool: Pool, units: Scaled, cost: Scaled, warnings: number, unitCost: Average | null = null): Costed {
  const held = pool.units + units;
  if (pool.units >= 0n) return { cost, change: cost, warnings, after: poolOf(held, pool.value + cost, null) };
  const average = unitCost ?? { value: cost, units };
  const after = poolOf(held, proportion(average.value, held, average.units), average);
  const change = after.value - pool.value;
  return { cost, change, warnings: change === cost ? warnings : warnings | Warning.mismatch, after };
}

function setAverage(pool: Pool, averageCost: Scaled): Costed {
  const after = poolOf(pool.units, proportion(averageCost, pool.units, ONE), { value: averageCost, units: ONE });
  const change = after.value - pool.value;
  return { cost: change, change, warnings: pool.units === 0n ? Warning.zeroQuantity : 0, after };
}
