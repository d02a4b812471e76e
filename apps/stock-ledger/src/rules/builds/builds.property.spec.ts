import fc from 'fast-check';
import { canceled, given, received, repriced } from '../../../testing/scene';
import { type Line, bought, issued, produced, revised, unitsInProgress, valuesIn } from '../../../testing/workshop';

const units = fc.integer({ min: 1, max: 9 });
const price = fc.integer({ min: 0, max: 999 });
const outputs = fc.array(
  fc.record({ units, of: fc.constantFrom('KIT', 'OFFCUT', 'PART'), costShare: fc.constantFrom(undefined, 0, 7, 33.3) }),
  { minLength: 1, maxLength: 3 },
) as fc.Arbitrary<Line[]>;
const steps = fc.array(
  fc.oneof(
    fc.record({ buy: units, price, lot: fc.constantFrom('A', 'B') }),
    fc.record({ total: fc.integer({ min: 1, max: 30 }) }),
    fc.record({ outputs, part: units, labor: units, apart: fc.boolean() }),
  ),
  { maxLength: 10 },
);

it('ends any build with nothing in progress, and with all that went in either in stock or written off', () => {
  fc.assert(
    fc.property(steps, fc.option(outputs), price, (all, last, late) => {
      const scene = given(received(20, { as: 'first', price: 1 / 4 }), bought(1, 'OFFCUT', { price: 3 }), issued([7]));
      let [paid, labor] = [late + 3, 0];
      for (const step of all) {
        if ('buy' in step) {
          scene.when(received(step.buy, { price: step.price, lot: step.lot }));
          paid += step.buy * step.price;
        } else if ('total' in step) {
          expect(scene.take(revised([step.total])) ?? 'accepted').toMatch(/accepted|EXCEEDS_SOURCE|INSUFFICIENT_STOCK/);
        } else {
          scene.when(produced(step.outputs, { ...step, part: [step.part, 11] }));
          labor += step.labor;
        }
        expect(scene.outcome().workInProgress).toBeGreaterThanOrEqual(0);
      }
      scene.when(produced(last ?? []), repriced('first', late));
      const { value, inventory, workInProgress, losses } = scene.outcome();
      expect([workInProgress, unitsInProgress(scene), inventory]).toEqual([0, 0, value]);
      expect(value + losses).toBeCloseTo(paid + labor, 5);

      scene.when(canceled('build')).then({ workInProgress: 0, losses: 0 });
      expect(valuesIn(scene)).toMatchObject({ OFFCUT: 3 });
      expect(scene.outcome().value).toBeCloseTo(paid, 5);
    }),
    { seed: 1, numRuns: 150 },
  );
});
