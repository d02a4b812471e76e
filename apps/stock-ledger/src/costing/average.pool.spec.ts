import fc from 'fast-check';
import { LayerQueue } from './layer-queue';
import { EMPTY_POOL } from './methods';
import type { Costable } from './pool';

const size = fc.oneof(
  fc.bigInt(1n, 4n).map((units) => units * 1_000_000n),
  fc.bigInt(1n, 10n ** 8n),
);
const money = fc.bigInt(0n, 10n ** 10n);

const entries = fc.array(
  fc.oneof(
    fc.record({
      rule: fc.constantFrom('purchase', 'gain'),
      units: size,
      amount: fc.option(money),
      allocated: fc.constant(0n),
    }),
    fc.record({
      rule: fc.constantFrom('sale', 'loss'),
      units: size.map((units) => -units),
      amount: fc.constant(null),
      allocated: fc.constant(0n),
    }),
    fc.record({ rule: fc.constant('setAverage'), units: fc.constant(0n), amount: money, allocated: fc.constant(0n) }),
  ) as fc.Arbitrary<unknown> as fc.Arbitrary<Costable>,
  { maxLength: 40 },
);

describe('the moving average', () => {
  it('conserves value, gives it the sign of the units, and leaves none on zero units', () => {
    fc.assert(
      fc.property(entries, (history) => {
        let pool = EMPTY_POOL;
        for (const entry of history) {
          const { change, after } = pool.cost(entry, null, new LayerQueue());
          expect(after.value === pool.value + change && after.units === pool.units + entry.units).toBe(true);
          expect(after.units === 0n ? after.value === 0n : after.value * after.units >= 0n).toBe(true);
          pool = after;
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
