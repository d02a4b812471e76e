import { forecastOf, wholeUnits } from './forecast';
import { type Series, combined, seriesOf } from './series';
import { Shop } from './shop';
import { velocityOf } from './velocity';

const range = (count: number) => Array.from({ length: count }, (_, i) => i);

/** From day 0, with these receipts by day. */
const movements = (demand: number[], received: Record<number, number> = { 0: 1e6 }) => ({
  days: range(demand.length),
  demand,
  net: demand.map((units, day) => (received[day] ?? 0) - units),
});
const sold = (...args: Parameters<typeof movements>) => seriesOf(movements(...args));
const forecast = (series: Series, last: number, others: Series[] = []) =>
  forecastOf(series, new Shop([series, ...others], last, true));
const crowd = (demandOn: (day: number, product: number) => number, days: number) =>
  range(60).map((product) => sold(range(days).map((day) => demandOn(day, product))));

function seeded(seed: number) {
  return () => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
}

describe('the forecast', () => {
  it('expects a steady rate to go on, and keeps more in hand for the same demand in lumps', () => {
    const steady = forecast(sold(range(90).map(() => 4)), 89).over(14);
    const lumpy = forecast(sold(range(90).map((day) => (day % 10 === 5 ? 40 : 0))), 89).over(14);
    expect(steady.expected).toBeCloseTo(56);
    expect(steady.atLevel(0.95)).toBeLessThan(56 * 1.35);
    expect(lumpy.atLevel(0.95)).toBeGreaterThan(2 * 56);
  });

  it('learns nothing from days with nothing to sell', () => {
    const series = sold(
      range(90).map((day) => (day < 30 ? 2 : 0)),
      { 0: 60 },
    );
    expect(forecast(series, 89).daily).toBeCloseTo(2);
    expect(forecast(series, 89).over(14).atLevel(0.95)).toBeCloseTo(forecast(series, 29).over(14).atLevel(0.95));
    expect(velocityOf(series, 44, 2)).toBe(2);
    expect(velocityOf(series, 89, 0)).toBe(2);
  });

  it('counts the days between sales of what is bought to order, or sold from below zero', () => {
    const demand = range(90).map((day) => (day % 10 ? 0 : 10));
    expect(velocityOf(sold(demand, { ...demand }), 89, 0)).toBe(1);
    expect(velocityOf(sold(demand, {}), 89, 0)).toBe(1);
  });

  it('lets a product go that has stopped selling', () => {
    const idle = forecast(sold(range(300).map((day) => (day < 10 ? 1 : 0))), 299);
    expect(wholeUnits(idle.over(14).atLevel(0.95), idle)).toBe(0);
    expect(wholeUnits(idle.over(30).expected, idle)).toBe(0);
  });

  it('does not take one huge order for the new normal', () => {
    const series = sold(range(60).map((day) => (day === 55 ? 50_000 : 5)));
    expect(forecast(series, 59).daily).toBeLessThan(7);
  });

  it("follows the shop's weekdays, and sees through its holidays", () => {
    const weekdays = crowd((day) => (day % 7 < 5 ? 3 : 0), 75);
    const onFriday = forecast(weekdays[0]!, 74, weekdays);
    expect(onFriday.over(2).expected).toBe(0);
    expect(onFriday.over(7).expected).toBeCloseTo(15, -1);
    const closed = crowd((day) => (day < 80 ? 3 : 0), 90);
    expect(forecast(closed[0]!, 89, closed).daily).toBeGreaterThan(2.4);
    expect(forecast(closed[0]!, 89).daily).toBeLessThan(2.1);
  });

  it("expects some of last year's season", () => {
    const shop = crowd((day, product) => ((day % 364 >= 40 && day % 364 < 68) || (day + product) % 2 ? 1 : 0), 404);
    const [before, plain] = [403, 303].map((last) => forecast(shop[0]!, last, shop).over(28).expected);
    expect(before! / plain!).toBeCloseTo(Math.SQRT2, 1);
  });

  it('uses nothing after its last day, rises with the level and the days, and covers about what it says', () => {
    const random = seeded(7);
    const demands = range(300).map(() => {
      const [often, size] = [0.05 + random() * 0.5, 1 + random() * 20];
      return range(134).map(() => (random() < often ? Math.ceil(-size * Math.log(random())) : 0));
    });
    const [whole, cut] = [demands.map((each) => sold(each)), demands.map((each) => sold(each.slice(0, 120)))];
    const [knowing, blind] = [new Shop(whole, 119, true), new Shop(cut, 119, true)];
    const covered = demands.filter((demand, i) => {
      const made = forecastOf(whole[i]!, knowing);
      const level = made.over(14).atLevel(0.95);
      expect(level).toBe(forecastOf(cut[i]!, blind).over(14).atLevel(0.95));
      expect(made.over(14).atLevel(0.99)).toBeGreaterThan(level);
      expect(made.over(28).atLevel(0.95)).toBeGreaterThan(level);
      return demand.slice(120).reduce((a, b) => a + b) <= level;
    });
    expect(covered.length / demands.length).toBeGreaterThan(0.93);
  });

  it('gives a finite figure for any size and service level', () => {
    for (const size of [1e-6, 1, 9e8])
      for (const last of [0, 5, 360])
        for (const level of [1e-6, 0.5, 0.999999]) {
          const units = forecast(sold([size], { 0: 1e9 }), last)
            .over(730)
            .atLevel(level);
          expect(units >= 0 && units < Infinity).toBe(true);
        }
  });

  it('adds locations up, so that a day counts if any had stock', () => {
    const all = seriesOf(
      combined([movements([1, 1, 1, 1, 1], { 0: 5 }), { days: [0, 7], demand: [0, 2], net: [9, -2] }]),
    );
    expect(all).toEqual({ days: [0, 1, 2, 3, 4, 7], units: [1, 1, 1, 1, 1, 2], open: [[0, Infinity]] });
  });
});
