import { FAST, MEMORY_DAYS, SLOW, fading } from './fading';
import { salesOf } from './sales';
import type { Series } from './series';

/** With fewer products selling, one of them would pass for the whole shop. */
const MIN_PRODUCTS = 30;
const MIN_PRODUCTS_A_DAY = 10;
/** A product says something about lumpiness once it has sold on this many days. */
const MIN_SALES = 5;
const LARGE_SHARE = 0.95;
const [RECENT, USUAL] = [fading(14), fading(90)];
/** 52 weeks, so that the weekdays agree. */
const YEAR = 364;
const SEASON_DAYS = 28;
const KEPT_DAYS = YEAR + SEASON_DAYS;

const sum = (values: Iterable<number>): number => [...values].reduce((a, b) => a + b, 0);

/** Entry `age` is the weighted trade of all days younger than that. */
function running(weights: Float64Array, trade: (age: number) => number): Float64Array {
  const sums = new Float64Array(MEMORY_DAYS + 1);
  for (const [age, weight] of weights.entries()) sums[age + 1] = (sums[age] as number) + weight * trade(age);
  return sums;
}

/**
 * What all products together say, through one day. How busy a day was is the number of products that sold on it, which
 * no single large order can move.
 */
export class Shop {
  /** The last day that it has learned from. */
  readonly through: number;
  /** Null in a shop too small to have a usual one. */
  readonly lumpiness: number | null = null;
  /** A day's demand that is large for any product. Zero in a small shop. */
  readonly large: number = 0;
  /** For each weighting, running sums of how much of a usual day's trade each past day had. */
  readonly fastTrade: Float64Array;
  readonly slowTrade: Float64Array;
  /** By age, from the first day with any demand. Empty in a small shop. */
  private readonly busy: number[];
  /** Each of the next seven days' share of a usual day's trade. */
  private readonly weekdays: number[];

  /** If day `last` is not over, it is taken for a usual day, and nothing is learned from it. */
  constructor(
    all: readonly Series[],
    readonly last: number,
    private readonly isOver: boolean,
  ) {
    const through = (this.through = isOver ? last : last - 1);
    const busy = new Array<number>(KEPT_DAYS).fill(0);
    for (const { days } of all)
      for (let i = days.length - 1; i >= 0 && last - (days[i] as number) < KEPT_DAYS; i--)
        if ((days[i] as number) <= through) (busy[last - (days[i] as number)] as number)++;
    busy.length = busy.findLastIndex(Boolean) + 1;

    const sold = all.flatMap((series) => salesOf(series, through, 0) ?? []);
    const known = sold.filter(({ days }) => days >= MIN_SALES);
    if (known.length >= MIN_PRODUCTS) {
      const sizes = sold.map(({ units, count }) => units / count).sort((a, b) => a - b);
      this.large = sizes[Math.floor(sizes.length * LARGE_SHARE)] ?? 0;
      this.lumpiness = Math.exp(sum(known.map(({ lumpiness }) => Math.log(lumpiness))) / known.length);
    }

    // A lull, such as a holiday, is taken to pass, and a rise to last.
    const level = Math.max(this.meanOf(busy, RECENT), this.meanOf(busy, USUAL));
    this.busy = this.lumpiness && level >= MIN_PRODUCTS_A_DAY && busy.length > 7 ? busy : [];
    const trade = (age: number): number => (age || isOver ? (this.busy[age] ?? level) / level : 1);
    [this.fastTrade, this.slowTrade] = [FAST, SLOW].map((weights) =>
      running(weights, this.busy.length ? trade : () => 1),
    ) as [Float64Array, Float64Array];
    const byWeekday = Array.from({ length: 7 }, (_, ahead) =>
      this.meanOf(this.busy, SLOW, (age) => (age + ahead + 1) % 7 === 0),
    );
    const week = sum(byWeekday);
    this.weekdays = byWeekday.map((each) => (week ? (7 * each) / week : 1));
  }

  /** How many usual days' trade the next so many days will have. */
  tradeAhead(days: number): number {
    return (days - (days % 7) + sum(this.weekdays.slice(0, days % 7))) * this.seasonAhead(days);
  }

  /** How the same weeks went a year ago, against the four before them. One year is thin evidence, so it counts by half. */
  private seasonAhead(days: number): number {
    if (this.busy.length < KEPT_DAYS - 7) return 1;
    const length = Math.min(Math.max(SEASON_DAYS, Math.ceil(days / 7) * 7), YEAR - 7);
    const [before, after] = [this.busy.slice(YEAR), this.busy.slice(YEAR - length, YEAR)].map(
      (part) => sum(part) / part.length,
    );
    return before && after ? Math.sqrt(Math.min(Math.max(after / before, 1 / 4), 4)) : 1;
  }

  private meanOf(
    busy: readonly number[],
    weights: Float64Array,
    counts: (age: number) => boolean = () => true,
  ): number {
    let [total, weight] = [0, 0];
    for (let age = this.isOver ? 0 : 1; age < Math.min(busy.length, MEMORY_DAYS); age++) {
      if (!counts(age)) continue;
      total += (busy[age] as number) * (weights[age] as number);
      weight += weights[age] as number;
    }
    return weight ? total / weight : 0;
  }
}
