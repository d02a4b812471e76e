import { Refusal } from '@tallyhouse/domain';
import type { Stamp } from '@tallyhouse/write-path';
import type { VarianceLine } from './variance.entity';
import { approve, commit, draft, edit, open } from './variance.rules';
import fc from 'fast-check';

const day = (n: number) => `2024-01-0${n}T00:00:00.000Z`;
const base = { seq: 1, id: '1', createdAt: day(1), createdBy: 1, updatedAt: day(1), updatedBy: 1 };

const line = (product: number, quantity: string, countedAt: string | null = null): VarianceLine => ({
  product,
  quantity,
  countedAt,
  packing: '',
  lot: '',
  sublocation: null,
  expiresOn: null,
  madeOn: null,
  unitCost: null,
  reason: null,
  enteredAt: null,
});

const count = (lines: VarianceLine[]) =>
  open(base, 'FACILITY_COUNT', { facility: 1, orderId: null, note: null, lines, chosenDate: null });

it('waives the threshold only if someone else approved since the last edit', () => {
  const actions = fc.array(fc.tuple(fc.constantFrom('edit', 'approve'), fc.integer({ min: 1, max: 3 })));
  fc.assert(
    fc.property(actions, (taken) => {
      let variance = count([line(1, '5')]);
      for (const [action, user] of taken) {
        const stamp = { at: day(2), user };
        try {
          variance = action === 'edit' ? edit(variance, { note: 'Again' }, stamp) : approve(variance, null, stamp);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
      }
      const lastEdit = taken.map(([action]) => action).lastIndexOf('edit');
      const involved = [base.createdBy, taken[lastEdit]?.[1]];
      const seconded = taken.slice(lastEdit + 1).some(([, user]) => !involved.includes(user));
      expect(commit(variance, null, '100', { at: day(3), user: 1 }).operations).toMatchObject([
        { approvalAbove: seconded ? null : '100' },
      ]);
    }),
    { seed: 1 },
  );
});

it("times a count by its own countedAt, else the variance's date, else when it was last entered", () => {
  const [second, third] = [2, 3].map((n) => ({ at: day(n), user: 1 })) as [Stamp, Stamp];
  const first = draft(count([line(1, '5'), line(2, '5')]), second).document;
  const lines = [line(1, '5'), line(2, '6'), line(3, '5', day(1))];
  const edited = draft(edit(first, { lines }, third), third).document;
  const times = (date: string | null) => commit(edited, date, null, third).operations[0];
  expect(times(null)).toMatchObject({ lines: [2, 3, 1].map((n) => ({ countedAt: day(n) })) });
  expect(times(day(4))).toMatchObject({ lines: [4, 4, 1].map((n) => ({ countedAt: day(n) })) });
});
