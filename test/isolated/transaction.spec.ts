import { setTimeout as sleep } from 'node:timers/promises';
import { Database, type Transaction, arrayLiteral } from '@tallyhouse/database';
import { loggerFor } from '@tallyhouse/telemetry';
import fc from 'fast-check';
import { ownInstance } from '../support/instance';

const instance = ownInstance();

describe('a pipelined transaction', () => {
  let database: Database;
  const insert = (numbers: unknown[]) => ({ sql: 'INSERT INTO n SELECT unnest($1::integer[])', values: [numbers] });
  const stored = async () => (await database.query('SELECT FROM n')).length;
  const upTo = (length: number) => Array.from({ length }, (_, i) => i);

  beforeAll(async () => {
    const options = { schema: 'trial', poolSize: 3, entities: [], migrations: [], log: loggerFor('test') };
    database = new Database({ url: instance.databaseUrl, ...options });
    await database.connect();
    await database.createSchema();
    await database.query('CREATE TABLE n (n integer PRIMARY KEY)');
  });
  beforeEach(() => database.query('DELETE FROM n'));
  afterAll(() => database.close());

  it.each([0, 999, 1000, 2001])('stores all of %i rows that go in parts', async (count) => {
    await database.exclusively((tx) => tx.deferAll(upTo(count), insert));
    expect(await stored()).toBe(count);
  });

  it('reads back any array of texts as it was sent', async () => {
    const unit = fc.constantFrom(...'"\\\n\t\x1e,{} nué😀', 'NULL');
    const texts = fc.array(fc.option(fc.string({ unit, maxLength: 4 })), { maxLength: 4 });
    const property = fc.asyncProperty(texts, async (sent) => {
      expect(await database.query('SELECT $1::text[] AS sent', [arrayLiteral(sent)])).toEqual([{ sent }]);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('outlasts the limit on silence while it breathes', async () => {
    await database.exclusively(async (tx) => {
      await tx.script(`SET LOCAL idle_in_transaction_session_timeout = '2s'`);
      for (let piece = 0; piece < 25; piece++) await sleep(100).then(() => tx.breathe());
      tx.defer(insert([1]));
    });
    expect(await stored()).toBe(1);
  });

  it('writes while slow reads hold every other connection', async () => {
    await database.session.open();
    await database.session.tryLock('gate');
    const reads = upTo(5).map(() => database.query(`SELECT pg_advisory_xact_lock(hashtext('gate'))`));
    await database.exclusively((tx) => tx.defer(insert([1])));
    await database.session.query('SELECT pg_advisory_unlock_all()');
    await Promise.all(reads);
    expect(await stored()).toBe(1);
  });

  const faults: [string, RegExp, (tx: Transaction) => unknown][] = [
    ['the statement just before the commit fails', /duplicate key/, (tx) => tx.defer(insert([1]))],
    ['an early part fails', /duplicate key/, (tx) => tx.deferAll(upTo(2500), insert)],
    ['a value cannot be encoded', /BigInt/, (tx) => tx.defer({ sql: 'SELECT $1::jsonb', values: [{ n: 1n }] })],
    ['a row cannot be taken', /JSON/, (tx) => tx.each('SELECT 1', [], () => JSON.parse('{'))],
  ];

  it.each(faults)('stores nothing and gives the cause when %s', async (_, cause, fault) => {
    const committed = jest.fn();
    const attempt = database.exclusively(async (tx) => {
      tx.afterCommit(committed);
      tx.defer(insert([1]));
      tx.flush();
      await fault(tx);
    });
    await expect(attempt).rejects.toThrow(cause);
    expect(committed).not.toHaveBeenCalled();
    expect(await stored()).toBe(0);

    await database.exclusively((tx) => tx.defer(insert([1])));
    expect(await stored()).toBe(1);
  });
});
