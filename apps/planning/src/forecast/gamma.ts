// @ts-expect-error -- the package comes without types
import { jStat } from 'jstat';

const { gamma } = jStat as { gamma: { inv(share: number, shape: number, scale: number): number } };

/** Beyond this shape the distribution is as good as a point, and its quantile is slow to find. */
const MAX_SHAPE = 10_000;

/** What a gamma distribution of this mean and variance stays at or below with this chance. */
export function gammaQuantile(mean: number, variance: number, chance: number): number {
  if (mean <= 0) return 0;
  const shape = Math.min(mean ** 2 / variance, MAX_SHAPE);
  return gamma.inv(chance, shape, mean / shape) || 0;
}
