import { eventually } from '../support/eventually';
import { lockTable, untilBlocked, untilSettled } from '../support/in-flight';
import { Instance } from '../support/instance';
import { newSite } from '../support/site';

jest.setTimeout(600_000);

const frozen = new Instance(['start'], { TALLYHOUSE_SILENCE_MS: '4000', TALLYHOUSE_VERDICT_TIMEOUT_MS: '1000' });
const other = Object.assign(new Instance(), { key: frozen.key });
frozen.expectsErrors = true;

afterAll(async () => {
  frozen.process.kill('SIGCONT');
  await other.remove();
  await frozen.remove();
});

it('has another replica take over from one that froze while it recosted 21,000 entries', async () => {
  await frozen.start();
  const site = await eventually(() => newSite({ client: frozen.api }));
  const done = (on: Instance, input: object, idempotencyKey: string) =>
    eventually(() => on.api.write('shipmentCreate', { ...input, idempotencyKey }), 180_000);
  await done(frozen, site.purchaseInput(22_000, { date: '2020-02-01', line: { unitPrice: 1 } }), 'opening');
  const lines = Array.from({ length: 7000 }, () => ({ product: site.sku, quantity: 1 }));
  for (const key of ['a', 'b', 'c']) await done(frozen, site.saleInput(1, { lines }), key);
  // It starts second, so the first holds every relay's lock, and does the recosting.
  other.settings['DATABASE_URL'] = frozen.databaseUrl;
  await other.start();

  const release = await lockTable(frozen, 'stock_ledger.entry_cost');
  const late = site.purchaseInput(22_000, { date: '2020-01-01', line: { unitPrice: 3 } });
  await eventually(async () =>
    expect(await frozen.api.attempt('shipmentCreate', { ...late, idempotencyKey: 'late' })).toMatchObject({
      __typename: 'MutationPending',
    }),
  );
  await untilBlocked(frozen);
  frozen.process.kill('SIGSTOP');
  await release();

  await done(other, late, 'late');
  await done(other, site.saleInput(1000), 'meanwhile');
  frozen.process.kill('SIGCONT');
  await done(frozen, site.saleInput(1000), 'afterwards');
  await untilSettled(frozen);
  expect(await other.api.get('product', site.sku, 'stockOnHand valuation')).toEqual({
    stockOnHand: 21_000,
    valuation: 42_000,
  });
});
