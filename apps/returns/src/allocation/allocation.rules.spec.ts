import { Refusal } from '@tallyhouse/domain';
import fc from 'fast-check';
import { addLines, open } from '../purchase-return/purchase-return.rules';
import type { Allocation } from './allocation.entity';
import { associate, move } from './allocation.rules';
import { packJobs } from './pack-job.rules';

const made = { at: '2026-04-02T10:00:00.000Z', user: 1 };
const base = (id: string) => ({ seq: 1, id, createdAt: made.at, createdBy: 1, updatedAt: made.at, updatedBy: 1 });
const source = addLines(open(base('R'), 1, null), [{ id: 'L', product: 1, quantity: '10', lot: '', origin: null }]);
const blank = {
  name: null,
  method: 'SHIP',
  serviceCode: null,
  location: 1,
  shippingAddress: null,
  source: null,
  lines: [],
  lineIds: [],
  moves: [],
};

it('allows a move exactly when its giver has the units, and packs what each allocation holds', () => {
  const end = fc.constantFrom(null, 'a1', 'a2', 'b1');
  const moves = fc
    .record({ from: end, to: end, units: fc.integer({ min: 1, max: 7 }) })
    .filter(({ from, to }) => from !== to);
  const property = fc.property(fc.array(moves, { maxLength: 30 }), (wanted) => {
    const filled = (id: string, lines: string[]) =>
      lines.reduce<Allocation>((each, line) => associate(each, source, 'L', line), { ...base(id), ...blank });
    let all = [filled('a', ['a1', 'a2']), filled('b', ['b1'])];
    const model = new Map<string | null, number>([[null, 10]]);
    const held = (line: string | null) => model.get(line) ?? 0;
    for (const { from, to, units } of wanted) {
      const step = () => move(source, all, { from, to, quantity: String(units), reason: 'Test', made });
      if (held(from) < units) {
        expect(step).toThrow(Refusal);
        continue;
      }
      const changed = step();
      all = all.map((each) => changed.find(({ id }) => id === each.id) ?? each);
      model.set(from, held(from) - units).set(to, held(to) + units);
    }
    const packed = packJobs(source, all).jobs.map(({ lines }) => Number(lines[0]?.quantity ?? 0));
    expect(packed).toEqual([held('a1') + held('a2'), held('b1')]);
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});
