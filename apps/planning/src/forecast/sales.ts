import { FAST, MEMORY_DAYS, SLOW } from './fading';
import type { Series } from './series';

/** A day's demand counts for at most this many times that of the product's second largest. */
const OUTLIER = 3;

/** A product's days with demand, added up with fading weights. */
export interface Sales {
  fastCount: number;
  fastUnits: number;
  count: number;
  units: number;
  /** The mean square of a day's demand over its squared mean: 1 if all are alike, and more the lumpier they are. */
  lumpiness: number;
  /** With no weights. */
  days: number;
}

/** Through day `last`. No day is cut below `large`. Null if there was no demand. */
export function salesOf({ days, units }: Series, last: number, large: number): Sales | null {
  const end = days.findLastIndex((day) => day <= last) + 1;
  const start = days.findIndex((day) => last - day < MEMORY_DAYS);
  if (start < 0 || start >= end) return null;
  let [largest, second] = [0, 0];
  for (let i = start; i < end; i++) {
    const size = units[i] as number;
    second = Math.max(second, Math.min(largest, size));
    largest = Math.max(largest, size);
  }
  const cap = Math.max(OUTLIER * second, large) || largest;
  const sales = { fastCount: 0, fastUnits: 0, count: 0, units: 0, lumpiness: 1, days: end - start };
  let squares = 0;
  for (let i = start; i < end; i++) {
    const age = last - (days[i] as number);
    const size = Math.min(units[i] as number, cap);
    const fast = FAST[age] as number;
    const slow = SLOW[age] as number;
    sales.fastCount += fast;
    sales.fastUnits += fast * size;
    sales.count += slow;
    sales.units += slow * size;
    squares += slow * size * size;
  }
  sales.lumpiness = Math.max(1, (squares * sales.count) / sales.units ** 2);
  return sales;
}
