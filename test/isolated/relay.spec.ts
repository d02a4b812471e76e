import { Database } from '@tallyhouse/database';
import { DeadLetters, InProcessTransport, Outbox, outboxMigration } from '@tallyhouse/messaging';
import { loggerFor } from '@tallyhouse/telemetry';
import { Client as Postgres } from 'pg';
import { ownInstance } from '../support/instance';

const instance = ownInstance();
const log = loggerFor('test');
let database: Database;
let relay: Postgres;

beforeAll(async () => {
  const url = instance.databaseUrl;
  database = new Database({ url, schema: 'trial', poolSize: 3, entities: [], migrations: [outboxMigration], log });
  await database.connect();
  await database.migrate();
  relay = new Postgres(url).on('error', () => undefined);
  await relay.connect();
  await relay.query('LISTEN "trial:relay"');
});

/** PostgreSQL delivers the notifications that were committed earlier before it answers a query. */
async function wakesRelay(work: () => Promise<unknown>) {
  let isWoken = false;
  relay.once('notification', () => (isWoken = true));
  await work();
  await relay.query('SELECT');
  return isWoken;
}

describe("another replica's relay", () => {
  afterAll(() => Promise.all([relay.end(), database.close()]));

  it('is woken when a replica that starts puts the copies of sent messages back in the outbox', async () => {
    await database.query(`INSERT INTO sent (id, topic, key, value) VALUES (1000, 'topic', 'key', 'copy')`);
    expect(await wakesRelay(() => new Outbox('orders', database, new InProcessTransport(), log).open())).toBe(true);
    expect(await database.query('SELECT value FROM outbox')).toEqual([{ value: 'copy' }]);
  });

  it('is woken when a dead letter is set aside, and when it is replayed', async () => {
    const letters = new DeadLetters('orders', database);
    expect(await wakesRelay(() => letters.add({ topic: 'topic', key: 'key', value: '{' }, 'not JSON'))).toBe(true);
    const [letter] = await letters.list(1);
    expect(await wakesRelay(() => letters.replay(letter!.id))).toBe(true);
  });
});
