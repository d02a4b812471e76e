import { type Decimal, ONE, fromScaled, toScaled } from '@tallyhouse/domain';
import type { Entry } from '../entry/entry';
import type { EntryCostRow } from '../entry/entry.entity';
import { EMPTY_POOL, resume } from './methods';
import type { Costed, Pool } from './pool';

type Nullable<T> = { [K in keyof T]: T[K] | null };

/** As an outer join gives them: all null where there is no entry. */
export type PoolColumns = Nullable<Pick<EntryCostRow, 'unitsAfter' | 'valueAfter' | 'averageValue' | 'averageUnits'>>;
export type CostColumns = PoolColumns & Pick<EntryCostRow, 'cost' | 'change' | 'warnings'>;

/** SQL for the columns of cost `c`. */
export const POOL_COLUMNS = `c.units_after AS "unitsAfter", c.value_after AS "valueAfter",
  c.average_value AS "averageValue", c.average_units AS "averageUnits"`;
export const COST_COLUMNS = `c.cost, c.change, c.warnings, ${POOL_COLUMNS}`;

/** SQL: joins as `c` the last cost of a product that meets a condition. It is one step down the table's key. */
export function lastCost(product: string, condition = 'true'): string {
  return `LEFT JOIN LATERAL (
    SELECT * FROM entry_cost c WHERE c.product = ${product} AND ${condition} ORDER BY c.at DESC, c.entry DESC LIMIT 1
  ) c ON true`;
}

export function poolOfRow({ unitsAfter, valueAfter, averageValue, averageUnits }: PoolColumns): Pool {
  if (unitsAfter === null || valueAfter === null) return EMPTY_POOL;
  const hasLastCost = averageValue !== null && averageUnits !== null;
  const lastCost = hasLastCost ? { value: toScaled(averageValue), units: toScaled(averageUnits) } : null;
  return resume({ units: toScaled(unitsAfter), value: toScaled(valueAfter), lastCost });
}

export function costedOfRow(row: CostColumns): Costed {
  return { cost: toScaled(row.cost), change: toScaled(row.change), warnings: row.warnings, after: poolOfRow(row) };
}

export function rowOfCost({ product, at, id }: Entry, { cost, change, warnings, after }: Costed): EntryCostRow {
  const { units, value, lastCost: average } = after.checkpoint();
  return {
    product,
    at,
    entry: id,
    warnings,
    cost: fromScaled(cost),
    change: fromScaled(change),
    unitsAfter: fromScaled(units),
    valueAfter: fromScaled(value),
    averageValue: average && fromScaled(average.value),
    averageUnits: average && fromScaled(average.units),
  };
}

export function sameCost(a: Costed, b: Costed): boolean {
  const [x, y] = [a.after.checkpoint(), b.after.checkpoint()];
  return (
    a.cost === b.cost &&
    a.change === b.change &&
    a.warnings === b.warnings &&
    x.units === y.units &&
    x.value === y.value &&
    x.lastCost?.value === y.lastCost?.value &&
    x.lastCost?.units === y.lastCost?.units
  );
}

export const averageCostOf = (pool: Pool): Decimal => fromScaled(pool.worth(ONE));
