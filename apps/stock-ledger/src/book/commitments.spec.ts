import fc from 'fast-check';
import { type Commitment, Commitments, isOpen } from './commitments';

const units = fc.bigInt({ min: 0n, max: 5n });
const step = fc.record({
  does: fc.constantFrom('add', 'add', 'change', 'change', 'remove', 'dropClosed'),
  which: fc.nat(),
  reserves: fc.boolean(),
  terms: fc.record({
    location: fc.integer({ min: 1, max: 3 }),
    ordered: units,
    fulfilled: units,
    named: fc.constantFrom(null, [{ lot: 'a', facility: null, ordered: '1', taken: '0' }]),
  }),
});

function totalsOf(all: Commitment[]) {
  const totals = new Map();
  for (const { location, reserves, ordered, fulfilled, named } of all.filter(isOpen)) {
    const total = totals.get(location) ?? { reserved: 0n, onOrder: 0n, naming: 0 };
    total[reserves ? 'reserved' : 'onOrder'] += ordered - fulfilled;
    total.naming += named ? 1 : 0;
    totals.set(location, total);
  }
  return totals;
}

it('keeps totals that equal the open commitments, and lists them oldest first, whatever changes', () =>
  fc.assert(
    fc.property(fc.array(step, { minLength: 30, maxLength: 60 }), (steps) => {
      const commitments = new Commitments();
      let all: Commitment[] = [];
      for (const [id, { does, which, reserves, terms }] of steps.entries()) {
        const some = all[which % all.length];
        if (does === 'add' || !some) {
          all.push({ id, document: `order/${which % 5}`, product: 1, reserves, ...terms } as Commitment);
          commitments.add(all.at(-1)!);
        } else if (does === 'change') commitments.change(some, terms);
        else if (does === 'remove') {
          all = all.filter((each) => each !== some);
          commitments.remove(some);
        } else {
          all = all.filter(isOpen);
          commitments.dropClosed();
        }
        expect(commitments.promised).toEqual(totalsOf(all));
      }
      expect(commitments.where(() => true)).toEqual(all);
    }),
    { seed: 1, numRuns: 50 },
  ));
