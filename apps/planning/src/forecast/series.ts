import type { DailyMovements } from '@tallyhouse/contracts';

/** Days with entries, in order. A day is a number, counted from 1 January 1970. */
export type Movements = Pick<DailyMovements, 'days' | 'demand' | 'net'>;

/** From the first day up to, and without, the second. */
export type Span = [from: number, to: number];

/** What a product's past says about its demand. */
export interface Series {
  /** The days with demand, in order, and its units on each. */
  days: number[];
  units: number[];
  /** The days on which it could have sold, in order. The last may have no end. */
  open: Span[];
}

export const NO_SERIES: Series = { days: [], units: [], open: [] };

/** Stock that is gone within this many days was bought to order, so the days without it that follow still count. */
const TO_ORDER_DAYS = 3;
const NOTHING = 1e-7;

/** Stock below zero is selling all the same, so only days that begin and end with none are left out. */
export function seriesOf({ days, demand, net }: Movements): Series {
  const series: Series = { days: [], units: [], open: [] };
  let [onHand, stockedOn] = [0, 0];
  for (const [i, day] of days.entries()) {
    const units = demand[i] ?? 0;
    const had = Math.abs(onHand) > NOTHING;
    onHand += net[i] ?? 0;
    const has = Math.abs(onHand) > NOTHING;
    if (!had && !has && !units) continue;
    if (units) {
      series.days.push(day);
      series.units.push(units);
    }
    if (!had) stockedOn = day;
    const end =
      has || (day - stockedOn < TO_ORDER_DAYS && (series.days.at(-1) ?? -Infinity) >= stockedOn) ? Infinity : day + 1;
    const last = series.open.at(-1);
    if (last && last[1] >= day) last[1] = end;
    else series.open.push([day, end]);
  }
  return series;
}

/** Several locations' movements as one. */
export function combined(all: readonly Movements[]): Movements {
  const sums = new Map<number, [demand: number, net: number]>();
  for (const { days, demand, net } of all)
    for (const [i, day] of days.entries()) {
      const [demandBefore, netBefore] = sums.get(day) ?? [0, 0];
      sums.set(day, [demandBefore + (demand[i] ?? 0), netBefore + (net[i] ?? 0)]);
    }
  const sorted = [...sums].sort(([a], [b]) => a - b);
  return {
    days: sorted.map(([day]) => day),
    demand: sorted.map(([, [demand]]) => demand),
    net: sorted.map(([, [, net]]) => net),
  };
}

/** The parts of the open days that lie in a span. */
export function openWithin({ open }: Series, [from, to]: Span): Span[] {
  return open.map(([a, b]): Span => [Math.max(a, from), Math.min(b, to)]).filter(([a, b]) => a < b);
}

export function demandWithin({ days, units }: Series, [from, to]: Span): number {
  let sum = 0;
  for (let i = days.length - 1; i >= 0 && (days[i] as number) >= from; i--)
    if ((days[i] as number) < to) sum += units[i] as number;
  return sum;
}
