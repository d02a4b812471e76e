import { NeedsSoleTurn } from '@tallyhouse/database';
import fc from 'fast-check';
import { FIRST_NUMBER, Numbers } from './numbers';

function counterTable() {
  const table = { last: FIRST_NUMBER - 1 };
  const shared: any = {
    reserve: async ([{ name, count }]: any) => new Map([[name, (table.last += count)]]),
    giveBack: async (_: string, used: number, last: number) => table.last === last && (table.last = used),
  };
  return { table, turn: () => new Numbers([], shared) };
}

const take = (numbers: Numbers, count: number, expected: number) =>
  numbers.supplying(expected, async () => Array.from({ length: count }, () => numbers.next('line')));
const writes = fc.array(fc.integer({ min: 0, max: 40 }), { minLength: 1, maxLength: 10 });

it('leaves no gap while no other replica takes numbers', () =>
  fc.assert(
    fc.asyncProperty(writes, async (counts) => {
      const { table, turn } = counterTable();
      const [numbers, taken] = [turn(), [] as number[]];
      for (const [i, count] of counts.entries()) taken.push(...(await take(numbers, count, counts.length - i)));
      await numbers.save({} as any);
      expect(taken).toEqual(taken.map((_, i) => FIRST_NUMBER + i));
      expect(table.last).toBe(FIRST_NUMBER - 1 + taken.length);
    }),
    { seed: 1 },
  ));

it('gives no number twice to turns that overlap, or to the turn after them', () =>
  fc.assert(
    fc.asyncProperty(writes, async (counts) => {
      const { turn } = counterTable();
      const [turns, taken] = [[turn(), turn()], [] as number[]];
      for (const [i, count] of counts.entries()) taken.push(...(await take(turns[i % 2]!, count, 3)));
      for (const each of turns) await each.save({} as any);
      taken.push(...(await take(turn(), 50, 1)));
      expect(new Set(taken).size).toBe(taken.length);
    }),
    { seed: 1 },
  ));

it('sets a counter only in a sole turn', () => {
  expect(() => counterTable().turn().set('line', 5)).toThrow(NeedsSoleTurn);
  expect(new Numbers([], null).set('line', 5)).toBe(5);
});
