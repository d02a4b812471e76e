// One Tallyhouse, whose way to PostgreSQL leads through a proxy, meets one fault after another.
import { unique } from '../support/client';
import { eventually } from '../support/eventually';
import { lockTable, untilBlocked } from '../support/in-flight';
import { Instance } from '../support/instance';
import { PostgresServer, withPort } from '../support/postgres';
import { sql, untilReady } from '../support/processes';
import { TcpProxy } from '../support/proxy';
import { newSite } from '../support/site';

jest.setTimeout(300_000);

const [primary, standby] = [new PostgresServer(), new PostgresServer()];
const proxy = new TcpProxy(() => primary.port);
const instance = new Instance(['start'], { TALLYHOUSE_SILENCE_MS: '3000', TALLYHOUSE_VERDICT_TIMEOUT_MS: '1000' });
instance.expectsErrors = true;
let site: Awaited<ReturnType<typeof newSite>>;
let onHand = 0;

/** Repeats one sale under one key, as a client should, until it is done. */
async function sellOne() {
  const input = site.saleInput(1, { idempotencyKey: unique('sale') });
  await eventually(async () =>
    expect(await instance.api.attempt('shipmentCreate', input)).toMatchObject({ __typename: 'MutationSuccess' }),
  );
  onHand--;
  await eventually(async () => expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: onHand }));
}

const untilUnready = (service: string, problem: RegExp) =>
  eventually(async () => {
    const response = await fetch(`${instance.url}/readyz`);
    expect([response.status, await response.json()]).toMatchObject([
      503,
      { waitingFor: expect.arrayContaining([service]), problems: { [service]: expect.stringMatching(problem) } },
    ]);
  });

/** Not through the proxy. */
const direct = {
  get databaseUrl() {
    return primary.url;
  },
};

const addProduct = (productId: string) =>
  instance.api.send(`mutation { productCreate(input: { productId: "${productId}" }) { __typename } }`);

const failWrites = (condition: string) =>
  sql(
    primary.url,
    `CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE ${condition}; END $$;
     CREATE TRIGGER fail BEFORE INSERT ON catalog.product EXECUTE FUNCTION fail()`,
  );

beforeAll(async () => {
  await Promise.all([primary.startWithStandby(standby), proxy.start()]);
  instance.settings['DATABASE_URL'] = withPort(primary.url, proxy.port);
  await instance.start();
  site = await eventually(() => newSite({ client: instance.api }));
  const purchase = site.purchaseInput((onHand = 100), { idempotencyKey: 'opening' });
  await eventually(() => instance.api.write('shipmentCreate', purchase));
});

afterAll(async () => {
  await instance.remove();
  await Promise.all([proxy.stop(), primary.remove(), standby.remove()]);
});

it('carries on when its connections go silent in the middle of a posting, and says so in the log', async () => {
  const release = await lockTable(direct, 'stock_ledger.verdict');
  const sale = sellOne();
  await untilBlocked(direct);
  proxy.silence();
  await release();
  await sale;
  expect(instance.output).toContain('database went silent');
  await untilReady(instance);
});

it('fails requests and is not ready while new connections get no answer either', async () => {
  proxy.swallows = true;
  proxy.silence();
  const answer = addProduct('UNHEARD');
  await untilUnready('catalog', /does not answer/);
  expect(await answer).toMatchObject({ errors: [{ extensions: { code: 'UNAVAILABLE' } }] });
  proxy.swallows = false;
  await sellOne();
});

it('is not ready while its writer is stuck, and does not take a long statement for silence', async () => {
  await untilReady(instance);
  const release = await lockTable(direct, 'stock_ledger.verdict');
  const sale = sellOne();
  const blocked = await untilBlocked(direct);
  await untilUnready('stock-ledger', /writer has been stuck/);
  expect(await untilBlocked(direct)).toEqual(blocked);
  await release();
  await sale;
  await untilReady(instance);
});

it('is not ready while every write fails as an outage', async () => {
  await failWrites('io_error');
  await eventually(async () => {
    await addProduct('UNWRITTEN');
    const { problems } = (await (await fetch(`${instance.url}/readyz`)).json()) as any;
    expect(problems?.catalog).toMatch(/writer has been stuck/);
  });
  await sql(primary.url, 'DROP FUNCTION fail CASCADE');
  await eventually(() => instance.api.write('productCreate', { productId: unique('WRITTEN') }));
  await untilReady(instance);
});

it('names a full disk in its answers and its readiness, and finds out by itself when there is room', async () => {
  await failWrites('disk_full');
  await sql(
    primary.url,
    `CREATE SEQUENCE tries;
     CREATE FUNCTION no_room() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM nextval('public.tries'); RAISE disk_full; END $$;
     CREATE EVENT TRIGGER no_room ON ddl_command_start WHEN TAG IN ('CREATE TABLE AS') EXECUTE FUNCTION no_room()`,
  );
  await eventually(async () =>
    expect(await addProduct('NO-ROOM')).toMatchObject({
      errors: [{ message: "The database's disk is full. Try again.", extensions: { code: 'UNAVAILABLE' } }],
    }),
  );
  await eventually(async () => {
    await untilUnready('catalog', /disk is full/);
    expect(await sql(primary.url, 'SELECT is_called FROM tries')).toEqual([{ is_called: true }]);
  });
  await untilUnready('catalog', /disk is full/);
  await sql(primary.url, 'DROP FUNCTION fail, no_room CASCADE');
  await untilReady(instance);
});

it('refuses to start on a standby', async () => {
  const second = new Instance(['start'], { DATABASE_URL: standby.url });
  await expect(second.start().finally(() => second.remove())).rejects.toThrow(
    'The database is read-only, as a standby',
  );
});

it('leaves a demoted primary that keeps its connections open, for the promoted standby', async () => {
  await primary.configure({ default_transaction_read_only: 'on' });
  await untilUnready('shipments', /read-only/);
  await eventually(async () =>
    expect(await addProduct('DEMOTED')).toMatchObject({
      errors: [{ message: 'The database is read-only. Try again.' }],
    }),
  );
  await eventually(async () => expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: onHand }));
  await sql(standby.url, 'SELECT pg_promote()');
  proxy.target = () => standby.port;
  await sellOne();
  await untilReady(instance);
});

it('stops when it is told to, though its connections are silent', async () => {
  proxy.silence();
  await instance.stop();
  expect(instance.process.exitCode).toBe(0);
});
