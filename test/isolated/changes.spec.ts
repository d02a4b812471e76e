import { unique } from '../support/client';
import { eventually } from '../support/eventually';
import { ownInstance } from '../support/instance';
import { sql } from '../support/processes';
import { newSite } from '../support/site';
import { newUser, post } from '../support/user';

const instance = ownInstance(['start'], { TALLYHOUSE_KEEP_KEYS_DAYS: '7' });
const user = (role: any, more = {}) => newUser(role, more, instance.api);
const site = () => newSite({ client: instance.api });
const password = 'a long enough phrase';
const login = async (name: string, sent: string) =>
  (await post(`${instance.url}/auth/login`, { name, password: sent })).status;

const CHANGE = 'user { name } field from to';
const told = (changes: any[]) => changes.map(({ user, field, from, to }) => `${user.name} ${field}: ${from} > ${to}`);

describe('changes', () => {
  it('show a threshold that was lifted and put back', async () => {
    for (const approvalThreshold of [100, null, 100]) await instance.api.write('companyUpdate', { approvalThreshold });
    expect(told((await instance.api.read(`{ company { changeList { ${CHANGE} } } }`)).company.changeList)).toEqual([
      'admin approvalThreshold: null > 100',
      'admin approvalThreshold: 100 > null',
      'admin approvalThreshold: null > 100',
    ]);
  });

  it('hide costs from those who may not see them, on the record and in the list', async () => {
    const [s, blind] = [await site(), await user('admin')];
    const lines = (unitPrice: number, quantity: number) => [{ product: s.product, quantity, unitPrice }];
    const id = await instance.api.write('orderCreate', {
      type: 'PURCHASE_ORDER',
      destination: s.location,
      commit: true,
      lines: lines(77.5, 1),
    });
    await instance.api.write('orderUpdate', { id, lines: lines(88.5, 2) });
    await instance.api.write('productUpdate', { id: s.product, standardCost: 88.5, itemPrice: 120 });
    const ofOrder = async (client: any) =>
      told((await client.get('order', id, `changeList { ${CHANGE} }`)).changeList).sort();
    expect(await ofOrder(instance.api)).toEqual([
      'admin lines[0].quantity: 1 > 2',
      'admin lines[0].unitPrice: 77.5 > 88.5',
    ]);
    expect(await ofOrder(blind)).toEqual(['admin lines[0].quantity: 1 > 2']);
    expect(told(await blind.list('recordChange', `recordId: "${s.sku}"`, CHANGE))).toEqual([
      'admin itemPrice: null > 120',
    ]);
    expect(JSON.stringify(await blind.list('recordChange', '', CHANGE))).not.toContain('88.5');
  });

  it('are kept only when the ledger accepts, and cannot be rewritten', async () => {
    const s = await site();
    const id = await s.sell(1, { advanceTo: undefined });
    const changes = async () => told((await instance.api.get('shipment', id, `changeList { ${CHANGE} }`)).changeList);
    expect((await instance.api.attempt('shipmentShip', { id })).code).toBe('INSUFFICIENT_STOCK');
    expect(await changes()).toEqual([]);
    await s.buy(1, 1);
    await instance.api.write('shipmentShip', { id });
    expect(await changes()).toEqual(['admin status: SHIPMENT_INPUT > SHIPMENT_SHIPPED']);
    await expect(sql(instance.databaseUrl, 'DELETE FROM shipments.field_change')).rejects.toThrow('append-only');
  });

  it('are listed across services by user and date, for an admin alone, with no secret', async () => {
    const [other, clerk] = [await user('admin'), await user('manager')];
    await other.write('userUpdate', { id: clerk.userUrl, seesCosts: true, password });
    await other.write('periodLock', { through: '2001-01-31' });
    await other.write('journalAccountsUpdate', { gains: '4900' });
    const list = (range: string) =>
      instance.api.list('recordChange', `user: "${other.name}", at: { ${range}: "2020-01-01" }`, `kind ${CHANGE}`);
    expect(told(await list('begin'))).toEqual(
      [
        'seesCosts: false > true',
        'password: null > (hidden)',
        'through: null > 2001-01-31',
        'gains: Inventory gains > 4900',
      ].map((each) => `${other.name} ${each}`),
    );
    expect(await list('end')).toEqual([]);
    for (const kind of ['recordChange', 'signIn'])
      await expect(clerk.list(kind, '', 'at')).rejects.toThrow('needs the admin role');
  });
});

describe('signing in', () => {
  it("is on record, and is not shut out by a colleague's stale password, nor after an admin's reset", async () => {
    const [stale, colleague] = [await user('operator', { password }), await user('operator', { password })];
    for (let i = 0; i < 110; i++) await login(stale.name, 'an old password');
    expect([await login(stale.name, password), await login(colleague.name, password)]).toEqual([429, 200]);
    await instance.api.write('userUpdate', { id: stale.userUrl, password: `${password}!` });
    expect(await login(stale.name, `${password}!`)).toBe(200);
    expect(await instance.api.list('signIn', `user: "${stale.name}"`, 'outcome address')).toEqual(
      [...Array(10).fill('REFUSED'), 'SIGNED_IN'].map((outcome) => ({ outcome, address: '127.0.0.1' })),
    );
  });

  it('needs an admin for a first password', async () => {
    const program = await user('operator');
    expect(await program.attempt('passwordChange', { newPassword: password })).toMatchObject({ code: 'FORBIDDEN' });
    expect(await login(program.name, password)).toBe(401);
  });
});

it('keeps a cost from being found through the drafts that await approval', async () => {
  await expect((await user('manager')).list('variance', 'awaitingApproval: true', 'varianceId')).rejects.toThrow(
    'costs',
  );
});

it('refuses a name with an invisible character', async () => {
  const { sku, name } = await site();
  expect(await instance.api.attempt('productCreate', { productId: `${sku}\u200b` })).toMatchObject({
    path: 'productId',
    reason: expect.stringContaining('U+200B'),
  });
  expect(await instance.api.attempt('facilityCreate', { name: `\u2060${name}` })).toMatchObject({
    code: 'INVALID_INPUT',
  });
});

describe('an idempotency key', () => {
  it('keeps a refusal for its own user, and a success for all', async () => {
    const [s, first, second, third] = [
      await site(),
      await user('operator'),
      await user('operator'),
      await user('operator'),
    ];
    const sale = s.saleInput(1, { idempotencyKey: unique('key') });
    expect((await first.attempt('shipmentCreate', sale)).code).toBe('INSUFFICIENT_STOCK');
    await s.buy(5, 1);
    const shipped = await second.write('shipmentCreate', sale);
    expect((await first.attempt('shipmentCreate', sale)).code).toBe('INSUFFICIENT_STOCK');
    expect(await third.write('shipmentCreate', sale)).toBe(shipped);
    expect((await s.figures()).stockOnHand).toBe(4);
  });

  it('is forgotten with its verdict after the days that are set, and an old command is then not posted again', async () => {
    const s = await site();
    const run = (text: string) => sql(instance.databaseUrl, text);
    await run(`CREATE TABLE public.seen AS SELECT * FROM shipments.outbox LIMIT 0;
      CREATE FUNCTION public.see() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO public.seen SELECT NEW.*; RETURN NEW; END $$;
      CREATE TRIGGER see AFTER INSERT ON shipments.outbox FOR EACH ROW EXECUTE FUNCTION public.see()`);
    await s.buy(5, 1, { idempotencyKey: 'old' });
    await run(`DROP TRIGGER see ON shipments.outbox; SET session_replication_role = replica;
      UPDATE shipments.request SET at = '2020-01-01' WHERE key = 'key:old';
      UPDATE stock_ledger.verdict SET verdict = verdict || '{"at": "2020-01-01T00:00:01.000Z"}'`);
    await s.buy(1, 1, { idempotencyKey: 'recent' });
    await instance.stop();
    await instance.start();
    await eventually(async () => {
      expect(await run(`SELECT key FROM shipments.request WHERE key IN ('key:old', 'key:recent')`)).toEqual([
        { key: 'key:recent' },
      ]);
      expect(await run('SELECT FROM stock_ledger.verdict')).toHaveLength(1);
    });
    await run(`INSERT INTO shipments.outbox (topic, key, value)
      SELECT topic, key, (value::jsonb || '{"time": "2020-01-01T00:00:00.000Z"}')::text FROM public.seen`);
    await s.sell(1);
    expect((await s.figures()).stockOnHand).toBe(5);
  });
});
