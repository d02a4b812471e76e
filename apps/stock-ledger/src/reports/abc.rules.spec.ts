import { abcClasses } from './abc.rules';

function classesOf(...revenues: number[]) {
  const classes = abcClasses(new Map(revenues.map((revenue, i) => [i, BigInt(revenue)])));
  return revenues.map((_, i) => classes.get(i) ?? 'C').join('');
}

it.each([
  ['gives A to the first 80% of revenue, and B to the next 15%', [5, 50, 15, 30], 'CABA'],
  ['counts the product that crosses a limit as within it', [99, 1], 'AC'],
  ['treats equal revenues alike', [70, 10, 10, 10], 'AAAA'],
  ['gives C to what earned nothing, or was only returned', [10, 0, -5], 'ACC'],
])('%s', (_, revenues, expected) => expect(classesOf(...revenues)).toBe(expected));
