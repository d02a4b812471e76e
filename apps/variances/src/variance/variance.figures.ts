import { averageCostsQuestion } from '@tallyhouse/contracts';
import { type Decimal, type Instant, decimal, groupBy, unitsPerCase } from '@tallyhouse/domain';
import type { Figured } from '@tallyhouse/figures-copy';
import type { Context } from '@tallyhouse/graph';
import { lineUnits } from '@tallyhouse/lines';
import type { Variance, VarianceLine } from './variance.entity';
import { countTime, isCount } from './variance.rules';

export type VarianceRow = Variance & Figured;

/** A line together with what the ledger made of it. */
export interface Item extends Omit<VarianceLine, 'quantity'> {
  id: string;
  variance: Variance;
  place: number;
  status: Variance['status'];
  count: Decimal | null;
  /** The change. A count has none unless it is committed. */
  units: Decimal | null;
  quantity: Decimal | null;
  postedCost: Decimal | null;
  postedCountValue: Decimal | null;
}

const known = new WeakMap<VarianceRow, Item[]>();

export function itemsOf(row: VarianceRow): Item[] {
  const items = known.get(row) ?? join(row);
  known.set(row, items);
  return items;
}

function join(row: VarianceRow): Item[] {
  const figures = groupBy(row.figures, ({ line }) => line);
  const counted = isCount(row);
  return row.lines.map((line, i): Item => {
    const posted = (figure: 'units' | 'cost' | 'countValue'): Decimal | null =>
      row.status === 'PHSCL_INV_COMMITTED'
        ? decimal.sum(figures.get(i)?.map((each) => each[figure] ?? '0') ?? [])
        : null;
    const units = counted ? posted('units') : lineUnits(line);
    const countedAt: Instant | null = counted ? (countTime(line, row) ?? row.date) : null;
    return {
      ...line,
      id: `${row.id}/${i + 1}`,
      variance: row,
      place: i,
      status: row.status,
      scope: line.scope ?? row.scope,
      countedAt,
      count: counted ? line.quantity : null,
      units,
      quantity: units && decimal.divide(units, unitsPerCase(line.packing)),
      postedCost: posted('cost'),
      postedCountValue: counted ? posted('countValue') : null,
    };
  });
}

export async function changeValue(item: Item, context: Context): Promise<Decimal | null> {
  return item.status === 'PHSCL_INV_INPUT' ? estimate(item, item.quantity, context) : item.postedCost;
}

export async function countValue(item: Item, context: Context): Promise<Decimal | null> {
  return item.status === 'PHSCL_INV_INPUT' ? estimate(item, item.count, context) : item.postedCountValue;
}

/** What a draft's line would be worth at today's average, so that an approver can judge it. */
async function estimate(item: Item, quantity: Decimal | null, context: Context): Promise<Decimal | null> {
  if (quantity === null) return null;
  if (item.unitCost !== null) return decimal.multiply(quantity, item.unitCost);
  const average = await context.load('averageCost', item.product, async (products) => {
    const found = await context.peers.ask('stock-ledger', averageCostsQuestion, { products: [...products] });
    return new Map(found.map(({ product, averageCost }) => [product, averageCost]));
  });
  return decimal.multiply(lineUnits({ quantity, packing: item.packing }), average ?? '0');
}

/** Null if no line has the figure. */
export function totalOf(values: (Decimal | null)[]): Decimal | null {
  const given = values.filter((value) => value !== null);
  return given.length ? decimal.sum(given) : null;
}
