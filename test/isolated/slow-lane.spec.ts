// A trigger holds a statement of the ledger at a gate, so these tests see the middle of a replay without timing it.
import pg from 'pg';
import { unique } from '../support/client';
import { eventually } from '../support/eventually';
import { CLI, Instance } from '../support/instance';
import { operatorOf } from '../support/operator';
import { PostgresServer } from '../support/postgres';
import { sql } from '../support/processes';

const postgres = new PostgresServer();
const instance = new Instance(['start'], { TALLYHOUSE_VERDICT_TIMEOUT_MS: '1500' });
beforeAll(async () => {
  instance.settings.DATABASE_URL = (await postgres.start()).url;
  await instance.start();
});
afterAll(() => instance.remove().then(() => postgres.remove()));

const ledger = (text: string) => sql(postgres.url, `SET search_path = stock_ledger; ${text}`);
const read = (text: string) => sql(postgres.url, text);
const range = <T>(count: number, make: (i: number) => T) => Array.from({ length: count }, (_, i) => make(i));

async function settled(mutation: string, input: object) {
  const keyed = { idempotencyKey: unique('key'), ...input };
  let result;
  do result = await instance.api.attempt(mutation, keyed);
  while (result.__typename === 'MutationPending');
  return result;
}

async function post(mutation: string, input: object) {
  const result = await settled(mutation, input);
  expect(result).toMatchObject({ __typename: 'MutationSuccess' });
  return result.objects[0].url;
}

async function product() {
  const [at, sku] = [
    await post('facilityCreate', { name: unique('Site') }),
    await post('productCreate', { productId: unique('SKU') }),
  ];
  const lines = (count: number, line: object) =>
    range(count, (i) => ({
      product: sku,
      quantity: 1,
      ...line,
      lotId: 'lot' in line ? `N${i}` : undefined,
      lot: undefined,
    }));
  return {
    at,
    sku,
    purchase: (line: object, more = {}, count = 1) => ({
      type: 'PURCHASE_SHIPMENT',
      destination: at,
      advanceTo: 'SHIPMENT_DELIVERED',
      lines: lines(count, line),
      ...more,
    }),
    sale: (more = {}, count = 1) => ({
      type: 'SALES_SHIPMENT',
      origin: at,
      advanceTo: 'SHIPMENT_SHIPPED',
      lines: lines(count, {}),
      ...more,
    }),
    figures: () => instance.api.get('product', sku, 'stockOnHand valuation'),
  };
}

async function closeGate(event: string, condition = 'true') {
  await ledger(`CREATE OR REPLACE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN PERFORM pg_advisory_xact_lock_shared(42); RETURN NEW; END $$;
    CREATE TRIGGER gate BEFORE ${event} FOR EACH ROW WHEN (${condition}) EXECUTE FUNCTION gate()`);
}

async function holdGate() {
  const keeper = new pg.Client({ connectionString: postgres.url }).on('error', () => undefined);
  await keeper.connect();
  await keeper.query('SELECT pg_advisory_lock(42)');
  return keeper;
}

const untilAtGate = () =>
  eventually(async () =>
    expect(await read(`SELECT FROM pg_locks WHERE locktype = 'advisory' AND objid = 42 AND NOT granted`)).toHaveLength(
      1,
    ),
  );

const expectSound = async () => expect(await operatorOf(instance).node(CLI, 'verify')).toBe('No differences.\n');

it('posts other products during a long replay, keeps the order of its own, and lets no journal cursor skip a line', async () => {
  const [busy, kit, other] = [await product(), await product(), await product()];
  await post('shipmentCreate', busy.purchase({ quantity: 10_000, unitPrice: 1 }, { date: '2024-01-02' }));
  await post('shipmentCreate', other.purchase({ quantity: 10, unitPrice: 1 }));
  const sale = await post('shipmentCreate', busy.sale({ date: '2024-02-01' }, 2600));
  await post('shipmentCreate', busy.sale({ date: '2024-02-02' }, 2600));
  await post('shipmentCreate', { ...busy.purchase({ quantity: 200 }), type: 'SALES_RETURN', saleShipment: sale });
  const components = [{ product: busy.sku, quantity: 10 }];
  await post('buildCreate', {
    product: kit.sku,
    quantity: 2,
    location: busy.at,
    components,
    advanceTo: 'PRUN_COMPLETED',
  });

  await closeGate('UPDATE ON entry_cost');
  const keeper = await holdGate();
  const late = post('shipmentCreate', busy.purchase({ quantity: 10_000, unitPrice: 3 }, { date: '2024-01-01' }));
  await untilAtGate();
  const followers = [
    post('shipmentCreate', { ...busy.sale(), lines: [{ product: busy.sku, quantity: 14_000 }] }),
    post('shipmentCreate', kit.sale({ origin: busy.at })),
  ];
  await eventually(async () => expect(await read('SELECT FROM stock_ledger.parked_command')).toHaveLength(3));
  await post('shipmentCreate', other.sale());
  expect(await busy.figures()).toEqual({ stockOnHand: 4990, valuation: 4990 });
  const journal = async (after = '') =>
    (await instance.api.read(`{ it: journalEntryViewConnection(first: 1000 ${after}) { edges { cursor } } }`)).it.edges;
  const seen = await journal();

  await keeper.end();
  await Promise.all([late, ...followers]);
  await ledger('DROP TRIGGER gate ON entry_cost');
  await post('shipmentCreate', other.sale());
  expect(await busy.figures()).toEqual({ stockOnHand: 990, valuation: 1980 });
  expect(await kit.figures()).toEqual({ stockOnHand: 1, valuation: 10 });
  expect([...seen, ...(await journal(`after: "${seen.at(-1).cursor}"`))]).toEqual(await journal());
  await expectSound();
});

it('keeps a product with many serial numbers exact, whichever lane or command last changed it', async () => {
  const many = await product();
  await post('productUpdate', { id: many.sku, tracking: 'SERIAL' });
  await post('shipmentCreate', many.purchase({ lot: true, unitPrice: 1 }, {}, 300));
  const sell = async (line = {}) => {
    const result = await settled('shipmentCreate', {
      ...many.sale(),
      lines: [{ product: many.sku, quantity: 1, ...line }],
    });
    return (
      result.code ??
      (await instance.api.get('shipment', result.objects[0].url, 'pickList { lotIdUnprefixed }')).pickList[0]
        .lotIdUnprefixed
    );
  };
  expect([await sell(), await sell({ lotId: 'N1' }), await sell({ lotId: 'N1' }), await sell()]).toEqual([
    'N0',
    'N1',
    'INSUFFICIENT_STOCK',
    'N2',
  ]);
  await post('lotUpdate', { product: many.sku, lotId: 'N200', expiryDate: '2090-01-01' });
  await post('orderCreate', {
    type: 'SALES_ORDER',
    origin: many.at,
    commit: true,
    lines: [{ product: many.sku, quantity: 1, lotId: 'N3' }],
  });
  expect([await sell(), await sell()]).toEqual(['N200', 'N4']);
  await ledger(`UPDATE lot SET expires_on = '2090-01-01' WHERE key = 'n250'`);
  await operatorOf(instance).node(CLI, 'rebuild');
  expect(await sell()).toBe('N250');
});

it('does not hold outages against a step, even those that outlast the attempt', async () => {
  const shop = await product();
  await post('shipmentCreate', shop.purchase({ quantity: 10_000, unitPrice: 1 }, { date: '2024-01-02' }));
  for (const date of ['2024-02-01', '2024-02-02']) await post('shipmentCreate', shop.sale({ date }, 2600));
  // Six attempts are cut short, and so is the first try at taking each of them back.
  await ledger(`CREATE SEQUENCE attempts; CREATE SEQUENCE pardons;
    CREATE FUNCTION outage() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      IF TG_NARGS = 0 AND nextval('attempts') <= 6 OR TG_NARGS = 1 AND nextval('pardons') % 2 = 1
        THEN RAISE admin_shutdown; END IF;
      RETURN NEW;
    END $$;
    CREATE TRIGGER attempt BEFORE UPDATE ON parked_command FOR EACH ROW WHEN (NEW.reserved IS NOT NULL AND NEW.attempts = OLD.attempts) EXECUTE FUNCTION outage();
    CREATE TRIGGER pardon BEFORE UPDATE ON parked_command FOR EACH ROW WHEN (NEW.attempts < OLD.attempts) EXECUTE FUNCTION outage('pardon')`);
  await post('shipmentCreate', shop.purchase({ quantity: 10_000, unitPrice: 3 }, { date: '2024-01-01' }));
  expect(await read('SELECT last_value::int FROM stock_ledger.attempts')).toEqual([{ last_value: 7 }]);
  await ledger('DROP FUNCTION outage CASCADE; DROP SEQUENCE attempts, pardons');
  expect(await shop.figures()).toEqual({ stockOnHand: 14_800, valuation: 29_600 });
});

it('sets aside a step during which the process keeps dying, and goes on', async () => {
  instance.expectsErrors = true;
  const shop = await product();
  await closeGate('INSERT ON posting', `NEW.document = 'shipment/DEADLY'`);
  const deadly = shop.purchase({ quantity: 5 }, { shipmentId: 'DEADLY', idempotencyKey: 'deadly' });
  const keeper = await holdGate();
  await instance.api.attempt('shipmentCreate', deadly);
  for (const attempts of [0, 1]) {
    await untilAtGate();
    expect(await read('SELECT attempts FROM stock_ledger.parked_command')).toEqual(attempts ? [{ attempts }] : []);
    await instance.stop('SIGKILL');
    if (attempts) await keeper.query('UPDATE stock_ledger.parked_command SET attempts = 5');
    await keeper.query(`SELECT pg_terminate_backend(pid) FROM pg_locks WHERE objid = 42 AND NOT granted`);
    await instance.start();
  }
  expect(await settled('shipmentCreate', deadly)).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    reason: expect.stringContaining('set aside'),
  });
  await keeper.end();
  await post('shipmentCreate', shop.purchase({ quantity: 1, unitPrice: 2 }));
  expect(await shop.figures()).toEqual({ stockOnHand: 1, valuation: 2 });
  await expectSound();
});
