import { Refusal } from '@tallyhouse/domain';
import type { Component } from '../bom/bom.entity';
import type { Build } from './build.entity';
import { cancel, start } from './build.rules';
import { complete } from './finish.rules';
import { edit, open } from './plan.rules';
import { validate } from './validation.rules';
import fc from 'fast-check';

const at = '2024-01-01T00:00:00.000Z';
const base = { seq: 1, id: '1', createdAt: at, createdBy: 1, updatedAt: at, updatedBy: 1 };
const stepContext = { at, stamp: { at, user: 1 }, sku: 'KIT', isSerial: false };
const amount = fc.integer({ min: 1, max: 99_999 }).map((n) => String(n / 100));

const bills = fc.array(
  fc
    .record({ product: fc.integer({ min: 2, max: 5 }), quantity: amount, packing: fc.constantFrom('', '12/1') })
    .map((line): Component => ({ ...line, lot: '', sublocation: null, expiresOn: null, madeOn: null })),
  { minLength: 1, maxLength: 6 },
);

const planned = (quantity: string, bom: Component[]) =>
  edit(open(base, { product: 1, quantity, facility: 1 }), { quantity }, bom);

it('keeps a build that follows its bill good through any change of quantity', () => {
  fc.assert(
    fc.property(bills, amount, amount, (bom, first, quantity) => {
      expect(validate(edit(planned(first, bom), { quantity }, bom), bom)).toBe('##good');
    }),
    { seed: 1 },
  );
});

it('consumes once before it produces once, and posts nothing after a cancel, whatever steps are tried', () => {
  const steps = fc.array(fc.constantFrom(start, complete, (build: Build) => cancel(build, at, stepContext.stamp)));
  fc.assert(
    fc.property(bills, steps, (bom, tried) => {
      let build = planned('1', bom);
      const posted: string[] = [];
      for (const step of tried) {
        try {
          const { document, operations } = step(build, bom, stepContext);
          build = document;
          posted.push(...operations.map(({ op }) => op));
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
      }
      expect(posted.join('')).toMatch(/^(startBuild(produceBuild)?)?(cancel)?$/);
    }),
    { seed: 1 },
  );
});
