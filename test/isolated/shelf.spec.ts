import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runSeeds } from '../simulation/shelf/company';
import { CLI, ownInstance } from '../support/instance';
import { operatorOf } from '../support/operator';

const instance = ownInstance();
const FIRST_SEED = Number(process.env.TALLYHOUSE_TEST_SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.TALLYHOUSE_TEST_SEEDS ?? 4) }, (_, i) => FIRST_SEED + i);

const GROUP = 50;

const CASES = [
  ...['receipt', 'sale', 'move', 'put-away', 'move to quarantine', 'transfer', 'arrival', 'short arrival', 'scrap'],
  ...['return', 'return that names no lot', 'supplier return', 'case opened', 'count that found a theft'],
  ...['items', 'total', 'total with a part'].flatMap((of) => [`timed count of ${of}`, `closing count of ${of}`]),
  ...['receipt', 'sale', 'move', 'timed count of items'].map((kind) => `canceled ${kind}`),
  'refused, and entered again',
  'left to FEFO',
  'left to FEFO, after a later receipt of a lot that expires sooner',
  'left to the ledger, after a later count',
  'entered after a later count of items',
  'entered after a later total',
  'entered after the count that closed its day',
  'canceled after a later count',
];

describe('the books, once late and disordered paperwork is all in', () => {
  const seen: Record<string, number> = {};
  const saw = (what: string) => (seen[what] = (seen[what] ?? 0) + 1);

  const groups = SEEDS.flatMap((_, i) => (i % GROUP ? [] : [SEEDS.slice(i, i + GROUP)]));

  it.each(groups.map((seeds) => [seeds[0], seeds.at(-1), seeds] as const))(
    'equal the shelf, recall the right customers and lose only what went missing: seeds %i to %i',
    async (_first, _last, seeds) => {
      const wrong = await runSeeds(instance.api, seeds, saw);
      const folder = wrong.length ? mkdtempSync(join(tmpdir(), 'tallyhouse-shelf-')) : '';
      for (const { sku, log } of wrong) writeFileSync(join(folder, sku), log.join('\n'));
      // A failure is headed by the file that lists what was entered. A SKU ends in its seed.
      const side = (name: 'books' | 'truth') =>
        Object.fromEntries(wrong.map((run) => [join(folder, run.sku), run[name]]));
      expect(side('books')).toEqual(side('truth'));
    },
    1_800_000,
  );

  // Fewer seeds are for looking into a failure, and need not have everything.
  (SEEDS.length < 4 ? it.skip : it)('have been through every kind of case', () => {
    expect(CASES.filter((what) => !seen[what])).toEqual([]);
  });

  it('pass verify', async () => {
    expect(await operatorOf(instance).node(CLI, 'verify')).toBe('No differences.\n');
  });
});
