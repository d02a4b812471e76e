import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Database, type Transaction } from '@tallyhouse/database';
import { loggerFor } from '@tallyhouse/telemetry';
import { unprivilegedAccount } from '../../apps/tallyhouse/src/servers/postgres-binaries';
import { eventually } from '../support/eventually';
import { Instance, freePort } from '../support/instance';
import { PostgresServer, withPort } from '../support/postgres';
import { sql, tallyhouse } from '../support/processes';
import { TcpProxy } from '../support/proxy';
import { newSite } from '../support/site';

jest.setTimeout(300_000);

const server = new PostgresServer();
const cleanUps: (() => unknown)[] = [];

function instanceOn(DATABASE_URL: string) {
  const instance = new Instance(['start'], { DATABASE_URL });
  cleanUps.push(() => instance.remove());
  return instance;
}

async function expectWorking(instance: Instance) {
  const site = await newSite({ client: (await instance.start()).api });
  await site.buy(10, 4, { date: '2020-01-02T03:04:05.000Z' });
  await site.sell(3);
  expect(await site.figures()).toEqual({ stockOnHand: 7, averageCost: 4, valuation: 28 });
  expect(await instance.api.list('product', `search: "${site.sku}"`, 'productId')).toEqual([{ productId: site.sku }]);
  return site;
}

async function open(url: string, silenceMs?: number) {
  const options = { schema: 'trial', poolSize: 3, entities: [], migrations: [], log: loggerFor('test') };
  const database = new Database({ url, ...options, ...(silenceMs && { silenceMs }) });
  cleanUps.push(() => database.close());
  await database.connect();
  return database;
}

beforeAll(() => server.start());
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});
afterAll(() => server.remove());

describe('a managed database', () => {
  let url: string;
  let asOwner: string;

  beforeAll(async () => {
    asOwner = await server.create('managed');
    await sql(
      asOwner,
      `CREATE ROLE tenant LOGIN PASSWORD 'tenant'; GRANT CREATE ON DATABASE managed TO tenant;
       ALTER ROLE tenant SET statement_timeout = '100ms'; ALTER ROLE tenant SET lock_timeout = '100ms';
       CREATE SCHEMA "Add-ons"; CREATE EXTENSION pg_trgm SCHEMA "Add-ons"`,
    );
    const search = String(
      new URLSearchParams({ options: '-c timezone=Asia/Tokyo -c search_path=public -c work_mem=7MB' }),
    );
    url = Object.assign(new URL(asOwner), { username: 'tenant', password: 'tenant', search }).href;
  });

  it('names the schema of pg_trgm while the role may not use it', async () => {
    await expect(open(url)).rejects.toThrow('pg_trgm is in the schema "Add-ons", which this role may not use');
    await sql(asOwner, 'GRANT USAGE ON SCHEMA "Add-ons" TO tenant');
  });

  it("works with pg_trgm in another schema, options in the URL, and a posting that outlasts the role's time limits", async () => {
    const site = await expectWorking(instanceOn(url));
    expect(await sql(asOwner, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
    await sql(
      asOwner,
      `CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_sleep(0.3); RETURN NULL; END $$;
       CREATE TRIGGER slow BEFORE INSERT ON stock_ledger.verdict EXECUTE FUNCTION slow()`,
    );
    await site.sell(1);
  });

  it("keeps the URL's other options", async () => {
    const settings = `SELECT current_setting('work_mem') AS memory, '2020-01-02 03:04Z'::timestamptz AS at`;
    expect(await (await open(url)).query(settings)).toEqual([{ memory: '7MB', at: '2020-01-02T03:04:00.000Z' }]);
  });

  it('refuses data from a newer release, and still backs it up', async () => {
    await sql(asOwner, `INSERT INTO orders.migrations (timestamp, name) VALUES (9999999999999, 'Later9999999999999')`);
    const instance = instanceOn(url);
    const refusal = 'The data is from a newer Tallyhouse (the schema orders has the migration Later9999999999999)';
    await expect(instance.start()).rejects.toThrow(refusal);
    expect(await tallyhouse(instance, ['migrate'])).toEqual({ code: 1, output: expect.stringContaining(refusal) });
    expect(await tallyhouse(instance, ['backup', join(instance.dataDir, 'backup')])).toMatchObject({ code: 0 });
  });
});

// CI installs it.
const pgbouncer = [...(process.env.PATH ?? '').split(':'), '/usr/sbin']
  .map((folder) => join(folder, 'pgbouncer'))
  .find((path) => existsSync(path));

(pgbouncer || process.env.CI ? it : it.skip)('works through PgBouncer in session mode', async () => {
  const [direct, port] = [await server.create('pooled'), await freePort()];
  const folder = mkdtempSync(join(tmpdir(), 'tallyhouse-pooler-'));
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'users'), `"tallyhouse" "${new URL(direct).password}"`);
  const config = [
    '[databases]',
    `pooled = host=127.0.0.1 port=${server.port}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = scram-sha-256',
    'auth_file = users',
    'pool_mode = session',
    'default_pool_size = 80',
  ];
  writeFileSync(join(folder, 'pgbouncer.ini'), config.join('\n'));
  const pooler: ChildProcess = spawn(pgbouncer!, ['pgbouncer.ini'], {
    ...unprivilegedAccount(),
    cwd: folder,
    stdio: 'ignore',
  });
  cleanUps.push(async () => {
    if (pooler.kill('SIGKILL')) await once(pooler, 'exit');
    rmSync(folder, { recursive: true });
  });
  await eventually(() => sql(withPort(direct, port), 'SELECT'));
  await expectWorking(instanceOn(withPort(direct, port)));
});

it('names a version of PostgreSQL that is too old, before it makes any table', async () => {
  const url = await server.create('old');
  const [{ server_version_num: version }] = await sql(url, 'SHOW server_version_num');
  const proxy = await new TcpProxy(() => server.port).start();
  cleanUps.push(() => proxy.stop());
  proxy.rewrite = (chunk) => Buffer.from(chunk.toString('latin1').replace(`\x06${version}`, '\x06150018'), 'latin1');
  await expect(instanceOn(withPort(url, proxy.port)).start()).rejects.toThrow(
    'The database is PostgreSQL 15, and Tallyhouse needs 16 or later.',
  );
  expect(await sql(url, `SELECT FROM pg_tables WHERE tablename = 'migrations'`)).toEqual([]);
});

it('keeps no connection to a read-only server, which may be a primary that has been replaced', async () => {
  const database = await open(`${server.url}?options=-c%20default_transaction_read_only%3Don`);
  const backend = () => database.query('SELECT pg_backend_pid()');
  expect(await backend()).not.toEqual(await backend());
});

describe('a frozen writer loses its turn to another replica', () => {
  const freezes: [string, (tx: Transaction) => unknown][] = [['between two statements', () => undefined]];
  // Only Linux ends a connection whose other end takes nothing.
  if (process.platform === 'linux')
    freezes.push([
      'while the server sends it rows',
      (tx) => {
        void tx.each(`SELECT repeat('x', 1000), generate_series(1, 1000000)`, []);
        (tx as any).client.connection.stream.pause();
      },
    ]);

  it.each(freezes)('%s', async (_, freeze) => {
    const [frozen, other] = [await open(server.url, 1000), await open(server.url)];
    // A frozen process does not watch its own connections.
    clearInterval((frozen as any).watch.timer);
    await new Promise<void>((hasTurn) => {
      void frozen
        .exclusively(async (tx) => {
          await tx.query('SELECT');
          freeze(tx);
          hasTurn();
          await sleep(600_000, null, { ref: false });
        })
        .catch(() => hasTurn());
    });
    expect(await other.exclusively((tx) => tx.query('SELECT 1 AS turn'))).toEqual([{ turn: 1 }]);
  });
});

it('names embedded data of another major version, and leaves it as it is', async () => {
  await server.stop();
  const file = join(server.dataDir, 'postgres/PG_VERSION');
  writeFileSync(file, '16\n');
  const instance = instanceOn('');
  instance.settings['TALLYHOUSE_DATA_DIR'] = server.dataDir;
  await expect(instance.start()).rejects.toThrow(/is from PostgreSQL 16, and this Tallyhouse has PostgreSQL 17\. Run/);
  expect(readFileSync(file, 'utf8')).toBe('16\n');
});
