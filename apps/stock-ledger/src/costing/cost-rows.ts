import { type Decimal, ONE, distinct, fromScaled, toScaled } from '@tallyhouse/domain';
import type { Entry, Position } from '../entry/entry';
import type { EntryCostRow } from '../entry/entry.entity';
import { decodeDetail, encodeDetail } from './cost-detail';
import type { Booked } from './late-costs';
import { EMPTY_POOL, resume } from './methods';
import type { Costed, Pool } from './pool';
import type { Standing } from './product-costing';

type Nullable<T> = { [K in keyof T]: T[K] | null };

/** As an outer join gives them: all null where there is no entry. With no `detail` a pool can value units, but not cost entries. */
export type PoolColumns = Nullable<
  Pick<EntryCostRow, 'unitsAfter' | 'valueAfter' | 'averageValue' | 'averageUnits'>
> & { detail?: string | null };
export type CostColumns = PoolColumns & Pick<EntryCostRow, 'cost' | 'change' | 'warnings'>;

/** SQL for the columns of cost `c`. */
export const POOL_COLUMNS = `c.units_after AS "unitsAfter", c.value_after AS "valueAfter",
  c.average_value AS "averageValue", c.average_units AS "averageUnits", c.detail`;
export const COST_COLUMNS = `c.cost, c.change, c.warnings, ${POOL_COLUMNS}`;

/** SQL: joins as `c` the last cost of a product that meets a condition. It is one step down the table's key. */
export function lastCost(product: string, condition = 'true'): string {
  return `LEFT JOIN LATERAL (
    SELECT * FROM entry_cost c WHERE c.product = ${product} AND ${condition} ORDER BY c.at DESC, c.entry DESC LIMIT 1
  ) c ON true`;
}

const NO_COST = { cost: '0', change: '0', warnings: 0 };

export const poolOfRow = (row: PoolColumns): Pool =>
  row.unitsAfter === null ? EMPTY_POOL : bookedOf(row, NO_COST).after;

export const costedOfRow = (row: CostColumns): Booked => bookedOf(row, row);

function bookedOf(row: PoolColumns, own: typeof NO_COST): Booked {
  const { averageValue, averageUnits, detail } = row;
  const { warnings } = own;
  const hasLastCost = averageValue !== null && averageUnits !== null;
  const lastCost = hasLastCost ? { value: toScaled(averageValue), units: toScaled(averageUnits) } : null;
  const [cost, change] = [toScaled(own.cost), toScaled(own.change)];
  const [units, value] = [toScaled(row.unitsAfter ?? '0'), toScaled(row.valueAfter ?? '0')];
  if (detail) return decodeDetail({ cost, change, warnings, units, value, lastCost }, detail);
  return { cost, change, warnings, after: resume({ method: 'AVERAGE', units, value, lastCost, front: null }) };
}

/** Where costing stands after a row that an outer join may not have found. */
export function standingOfRow(row: PoolColumns, last: Position | null): Standing {
  if (row.unitsAfter === null) return { pool: EMPTY_POOL, last: null };
  const { after, later, owed } = bookedOf(row, NO_COST);
  return { pool: after, later, owed, last };
}

export function rowOfCost({ product, at, id }: Entry, booked: Booked): EntryCostRow {
  const { cost, change, warnings, after, opened } = booked;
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
    detail: encodeDetail(booked),
    isLayer: opened !== undefined,
    reached: booked.isOutOfTurn || booked.later ? reachedBy([booked, ...(booked.later ?? [])]) : null,
  };
}

function reachedBy(versions: Costed[]): number[] | null {
  const reached = versions.flatMap(({ taken = [], isOutOfTurn }) => (isOutOfTurn ? taken : []));
  return reached.length ? distinct(reached.map(({ layer }) => layer)) : null;
}

export function sameCost(a: Booked, b: Booked): boolean {
  const [x, y] = [a.after.checkpoint(), b.after.checkpoint()];
  return (
    a.cost === b.cost &&
    a.change === b.change &&
    a.warnings === b.warnings &&
    x.units === y.units &&
    x.value === y.value &&
    x.lastCost?.value === y.lastCost?.value &&
    x.lastCost?.units === y.lastCost?.units &&
    encodeDetail(a) === encodeDetail(b)
  );
}

export const averageCostOf = (pool: Pool): Decimal => fromScaled(pool.worth(ONE));
