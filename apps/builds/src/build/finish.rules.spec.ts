import { decimal } from '@tallyhouse/domain';
import fc from 'fast-check';
import { builds } from './build.document';
import type { Build } from './build.entity';
import { start } from './build.rules';
import { complete, produce } from './finish.rules';
import { type Changes, edit, open } from './plan.rules';

const at = '2024-01-01T00:00:00.000Z';
const base = { seq: 1, id: '1', createdAt: at, createdBy: 1, updatedAt: at, updatedBy: 1 };
const now = { at, stamp: { at, user: 1 }, sku: 'KIT', isSerial: false };
const item = { packing: '', lot: '', sublocation: null, expiresOn: null, madeOn: null };
const line = (product: number, quantity: string, lot = '') => ({ ...item, product, quantity, lot });

function started(quantity: string, changes: Changes = {}) {
  const draft = edit(open(base, { product: 1, quantity, facility: 1 }), { components: [line(2, '7')], ...changes }, []);
  return start(draft, [], now).document;
}

const lotsOf = ({ operations }: { operations: any[] }) => operations[0].lines.map(({ lot }: any) => lot);

it('gives out exactly the labour and the outputs of the whole build, however it is parted', () => {
  const amount = fc.integer({ min: 1, max: 9999 }).map((n) => String(n / 100));
  const parts = fc.array(fc.integer({ min: 1, max: 5 }), { maxLength: 5 });
  fc.assert(
    fc.property(parts, amount, amount, fc.boolean(), (sizes, laborCost, side, disassemble) => {
      const quantity = String(sizes.reduce((a, b) => a + b, 1));
      let build = started(quantity, { laborCost, disassemble, byProducts: [{ ...line(3, side), costShare: '5' }] });
      const sent: any[] = [];
      for (const size of [...sizes, null]) {
        const step = size ? produce(build, [], now, { quantity: String(size) }) : complete(build, [], now);
        build = step.document;
        sent.push(...step.operations);
      }
      const made = (product: number) =>
        decimal.sum(
          sent.flatMap(({ lines }) => lines.flatMap((each: any) => (each.product === product ? each.units : []))),
        );
      expect(decimal.sum(sent.map(({ labor }) => labor))).toBe(laborCost);
      expect([1, 2, 3].map(made)).toEqual(disassemble ? ['0', '7', side] : [quantity, '0', side]);
      for (const { product, units } of builds.ledgerEffect!(build).moved!.slice(1)) expect(units).toBe(made(product));
    }),
    { seed: 1 },
  );
});

it('takes serial numbers from the plan, or part by part', () => {
  const planned = produce(started('3', { serialNumbers: ['A', 'B', 'C'] }), [], now, { quantity: '2' });
  expect([lotsOf(planned), lotsOf(complete(planned.document, [], now))]).toEqual([['A', 'B'], ['C']]);
  expect(() => produce(planned.document, [], now, { quantity: '1', serialNumbers: ['D'] })).toThrow('not among');

  const { document } = produce(started('2'), [], now, { quantity: '1', serialNumbers: ['A'] });
  expect(() => produce(document, [], now, { quantity: '1', serialNumbers: ['a'] })).toThrow('already made a');
  expect(edit(document, { serialNumbers: ['B'] }, []).serialNumbers).toEqual(['A', 'B']);
});

it('brings whole serial numbers out of a disassembly in parts', () => {
  const build = started('2', { disassemble: true, components: [line(2, '1', 'S1'), line(2, '1', 'S2')] });
  const first = produce(build, [], now, { quantity: '1' });
  expect([lotsOf(first), lotsOf(complete(first.document, [], now))]).toEqual([['S1'], ['S2']]);
  expect(() => edit(first.document, { components: [line(3, '1')] }, [])).toThrow('Keep that line in its place');
});

it('saves a step that 0.1.0 began as a plain build', () => {
  const { disassemble, serialNumbers, byProducts, parts, unitsOut, ...old } = started('1');
  expect(builds.settle!(old as Build, { step: '', at, failure: null })).toEqual(started('1'));
});
