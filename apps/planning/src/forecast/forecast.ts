import { FAST, MEMORY_DAYS, SLOW } from './fading';
import { gammaQuantile } from './gamma';
import { salesOf } from './sales';
import { type Series, openWithin } from './series';
import type { Shop } from './shop';

/** The share of the rate that comes from recent days. A rise is believed sooner than a fall. */
const RECENT_SHARE = { rising: 0.9, falling: 0.4 };
/** A new product's first sales are spread over at least this many days. */
const MIN_DAYS = 5;
/** The shop's lumpiness counts for this many of the product's own days with demand. */
const POOLED_SALES = 40;
/** Doubt about the rate itself, as squared shares of it: for any product, more for a lumpy one, and more with few sales. */
const DOUBT = { always: 0.02, lumpy: 0.08, perSale: 0.1 };
/** Lumps come in runs, which makes a fortnight vary more than its days would on their own. */
const RUNS = 0.9;
/** A few sales can be an unlucky few, so the service level allows for this much of one more. */
const UNSEEN_SALE = 0.4;

export interface Outlook {
  expected: number;
  /** What demand will not exceed, with this chance. */
  atLevel(serviceLevel: number): number;
}

export interface Forecast {
  /** The mean demand of a usual day. */
  daily: number;
  /** Of a day that has any demand. */
  size: number;
  over(days: number): Outlook;
}

const NO_FORECAST: Forecast = { daily: 0, size: 0, over: () => ({ expected: 0, atLevel: () => 0 }) };

/** A product's demand after the shop's last day, from what happened through that day alone. */
export function forecastOf(series: Series, shop: Shop): Forecast {
  const { last } = shop;
  const sales = salesOf(series, last, shop.large);
  if (!sales) return NO_FORECAST;
  const open = openWithin(series, [last + 1 - MEMORY_DAYS, last + 1]);
  // Time stands still while there is nothing to sell.
  const idle = last + 1 - (open.at(-1)?.[1] ?? last + 1);
  const tradeOf = (sums: Float64Array, weights: Float64Array): number =>
    Math.max(
      open.reduce((sum, [from, to]) => sum + (sums[last + 1 - from] as number) - (sums[last + 1 - to] as number), 0),
      MIN_DAYS * (weights[idle] as number),
    );

  // How often it sells changes faster than how much at a time.
  const size = sales.units / sales.count;
  const fast = (sales.fastCount * size + sales.fastUnits) / 2 / tradeOf(shop.fastTrade, FAST);
  const past = tradeOf(shop.slowTrade, SLOW);
  const slow = sales.units / past;
  const daily = slow + (fast - slow) * (fast > slow ? RECENT_SHARE.rising : RECENT_SHARE.falling);

  const count = sales.count / (SLOW[idle] as number);
  const own = count / (count + POOLED_SALES);
  const lumpiness = sales.lumpiness ** own * (shop.lumpiness ?? sales.lumpiness) ** (1 - own);
  const lumpy = Math.min(lumpiness - 1, 1);
  const cautious = daily + (UNSEEN_SALE * size * Math.min(SLOW[idle] as number, 2 * sales.count)) / past;
  const dailyVariance = Math.max(cautious * size * lumpiness - cautious ** 2, 0) * (1 + RUNS * lumpy);
  const doubt = DOUBT.always + DOUBT.lumpy * lumpy + DOUBT.perSale / count;
  return {
    daily,
    size,
    over(days): Outlook {
      const trade = shop.tradeAhead(days);
      const mean = cautious * trade;
      const variance = dailyVariance * trade + doubt * mean ** 2;
      return { expected: daily * trade, atLevel: (level) => gammaQuantile(mean, variance, level) };
    },
  };
}

/** Rounds a forecast up to whole units. Less than half of the least that anyone would take is none. */
export const wholeUnits = (units: number, { size }: Pick<Forecast, 'size'>): number =>
  units < Math.min(size, 1) / 2 ? 0 : Math.ceil(units);
