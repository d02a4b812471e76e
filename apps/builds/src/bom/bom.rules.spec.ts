import fc from 'fast-check';
import { findCycle } from './bom.rules';

const part = fc.integer({ min: 0, max: 7 });
const parts = fc.uniqueArray(part, { maxLength: 3 });

/** A structure has no cycle if taking away the products with no components left takes away all of them. */
function acyclic(structure: Map<number, number[]>) {
  const left = new Map(structure);
  for (let round = 0; round < structure.size; round++) {
    for (const [product, components] of left) if (!components.some((each) => left.has(each))) left.delete(product);
  }
  return left.size === 0;
}

it('refuses exactly the bills that close a cycle, and names a real one', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(part, parts), { maxLength: 30 }), (bills) => {
      let structure = new Map<number, number[]>();
      for (const [product, components] of bills) {
        const next = new Map(structure).set(product, components);
        const cycle = findCycle(product, components, structure);
        expect(cycle === null).toBe(acyclic(next));
        if (!cycle) structure = next;
        else {
          expect([cycle[0], cycle.at(-1)]).toEqual([product, product]);
          cycle.slice(1).forEach((component, i) => expect(next.get(cycle[i] ?? -1)).toContain(component));
        }
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
