import { type Scaled, total } from '@tallyhouse/domain';

export const ABC_CLASSES = { A: 'A', B: 'B', C: 'C' } as const;
export type AbcClass = keyof typeof ABC_CLASSES;

/**
 * From the highest revenue down, products are A until they have made 80% of it, and B until 95%. The rest are C, and
 * are left out. Equal revenues get the same class.
 */
export function abcClasses(revenues: ReadonlyMap<number, Scaled>): Map<number, AbcClass> {
  const ranked = [...revenues].filter(([, revenue]) => revenue > 0n).sort(([, a], [, b]) => Number(b - a));
  const all = total(ranked, ([, revenue]) => revenue);
  const classes = new Map<number, AbcClass>();
  let [sum, above] = [0n, 0n];
  for (const [i, [product, revenue]] of ranked.entries()) {
    if (revenue !== ranked[i - 1]?.[1]) above = sum;
    if (above * 100n >= all * 95n) break;
    classes.set(product, above * 100n < all * 80n ? 'A' : 'B');
    sum += revenue;
  }
  return classes;
}
