// One data folder goes from the embedded default to Kafka, back again, and through a restore. The tests run in order.
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { unique } from '../support/client';
import { rowsIn, stallLedger, untilRows, untilSettled } from '../support/in-flight';
import { Instance } from '../support/instance';
import { eventually } from '../support/eventually';
import { childrenOf, isRunning, pidsOf, tallyhouse, untilReady } from '../support/processes';
import { newSite } from '../support/site';

jest.setTimeout(300_000);

const CLUSTER = ['cluster', '--scale', 'stock-ledger=2,shipments=2'];
const instance = new Instance(['start']);
instance.expectsErrors = true;
const backup = join(instance.dataDir, 'backup');
let site: Awaited<ReturnType<typeof newSite>>;

async function restartAs(args: string[]) {
  await instance.stop();
  instance.args.splice(0, Infinity, ...args);
  await instance.start();
}

/** Kills a service's replicas, and holds up their replacements before they listen. Returns the way back. */
async function takeDown(service: string) {
  const killed = pidsOf(instance, service);
  for (const pid of killed) process.kill(pid, 'SIGKILL');
  const held = new Set<number>();
  await eventually(() => {
    for (const pid of pidsOf(instance, service))
      if (!killed.includes(pid) && process.kill(pid, 'SIGSTOP')) held.add(pid);
    expect(held.size).toBe(killed.length);
  });
  return async () => {
    for (const pid of held) process.kill(pid, 'SIGCONT');
    // The gateway is ready as soon as one replica is, and the next test must not meet the other half started.
    for (const { name, port } of childrenOf(instance))
      if (name === service) await untilReady({ url: `http://127.0.0.1:${port}` });
    await untilReady(instance);
  };
}

const sell = (quantity: number, shipmentId: string) =>
  instance.api.attempt('shipmentCreate', site.saleInput(quantity, { shipmentId, idempotencyKey: shipmentId }));
const sold = (...args: Parameters<typeof sell>) =>
  eventually(async () => expect(await sell(...args)).toMatchObject({ __typename: 'MutationSuccess' }));
const expectOnHand = async (stockOnHand: number) => expect(await site.figures('stockOnHand')).toEqual({ stockOnHand });

afterAll(() => instance.remove());

it('carries data made on the embedded default on under Kafka, with a step that was in flight', async () => {
  await instance.start();
  site = await newSite({ client: instance.api });
  await site.buy(100, 2);
  const release = await stallLedger(instance);
  const lost = sell(1, 'BEFORE-KAFKA').catch(() => null);
  await untilRows(instance, 'pending', (rows) => rows > 0);
  await instance.stop('SIGKILL');
  await Promise.all([lost, release()]);

  await restartAs(CLUSTER);
  await untilSettled(instance);
  await expectOnHand(99);
});

it('sells the last units once, whichever replicas take the requests', async () => {
  expect(['stock-ledger', 'shipments'].map((name) => pidsOf(instance, name).length)).toEqual([2, 2]);
  const scarce = await newSite({ client: instance.api });
  await scarce.buy(10, 1);
  const inputs = Array.from({ length: 20 }, () => scarce.saleInput(1, { idempotencyKey: unique('sale') }));
  const results = await Promise.all(
    [...inputs, ...inputs].map((input) => instance.api.attempt('shipmentCreate', input)),
  );
  expect(results.slice(20)).toEqual(results.slice(0, 20));
  expect(results.slice(20).filter(({ __typename }) => __typename === 'MutationSuccess')).toHaveLength(10);
  expect(await scarce.figures('stockOnHand')).toEqual({ stockOnHand: 0 });
});

it('drops its copies of sent messages once they have been read', async () => {
  await untilRows(instance, 'sent', (rows) => rows === 0);
  expect(await rowsIn(instance, 'dead_letter')).toBe(0);
});

it('answers queries that do not need a service that is down, and names it in those that do', async () => {
  const bringBack = await takeDown('shipments');
  await expectOnHand(99);
  expect(await instance.api.get('facility', site.location, 'name')).toEqual({ name: site.name });
  const { errors } = await instance.api.send('{ shipmentViewConnection(first: 1) { edges { cursor } } }');
  expect(errors).toMatchObject([
    { message: expect.stringContaining('shipments service'), extensions: { code: 'UNAVAILABLE' } },
  ]);
  await bringBack();
});

it('sells while planning is down, and has that sale in the first answer once it is back', async () => {
  const { product, buy, sell: sellOwn, figures } = await newSite({ client: instance.api });
  await buy(10, 1);
  expect(await figures('stockoutDays')).toEqual({ stockoutDays: null });
  const bringBack = await takeDown('planning');
  await sellOwn(4);
  await expect(instance.api.get('product', product, 'stockoutDays')).rejects.toThrow('planning service');
  await bringBack();
  expect(await figures('demandHistory(days: 1) { units }')).toEqual({ demandHistory: [{ units: 4 }] });
});

it('answers MutationPending while the ledger is down, and completes the write once when it is back', async () => {
  const bringBack = await takeDown('stock-ledger');
  expect(await instance.api.get('product', site.sku, 'title')).toEqual({ title: 'Hinge' });
  expect(await sell(2, 'LEDGER-DOWN')).toMatchObject({
    __typename: 'MutationPending',
    objects: [{ id: 'LEDGER-DOWN' }],
  });
  await bringBack();
  await untilSettled(instance);
  await sold(2, 'LEDGER-DOWN');
  await expectOnHand(97);
});

it('finishes steps that only the broker had been given, after going back to the embedded default', async () => {
  await takeDown('stock-ledger');
  const handOver = async (quantity: number, id: string) => {
    const before = await rowsIn(instance, 'pending');
    void sell(quantity, id).catch(() => null);
    await untilRows(instance, 'pending', (rows) => rows > before);
    // Only the sender's: whatever the ledger had in its outbox when it was killed stays there until it is back.
    await eventually(async () => expect(await rowsIn(instance, 'outbox', ['shipments'])).toBe(0));
  };
  await handOver(4, 'BEFORE-BACKUP');
  expect(await tallyhouse(instance, ['backup', backup])).toMatchObject({ code: 0 });
  await handOver(8, 'AFTER-BACKUP');

  await restartAs(['start']);
  await untilSettled(instance);
  await expectOnHand(85);
});

it("ignores the broker's messages from after a restored backup, and finishes the step from before it", async () => {
  await instance.stop();
  renameSync(join(instance.dataDir, 'postgres'), join(instance.dataDir, 'postgres.old'));
  expect(await tallyhouse(instance, ['restore', backup])).toMatchObject({ code: 0 });

  await restartAs(CLUSTER);
  await untilSettled(instance);
  await expectOnHand(93);
  expect(await instance.api.get('shipment', 'BEFORE-BACKUP', 'status')).toEqual({ status: 'SHIPMENT_SHIPPED' });
  expect(await tallyhouse(instance, ['verify'])).toMatchObject({ code: 0 });
});

it('answers the requests in hand before it stops, and leaves no process behind', async () => {
  const children = childrenOf(instance);
  const release = await stallLedger(instance);
  const answer = sell(1, 'DRAINED');
  await untilRows(instance, 'pending', (rows) => rows > 0);
  const stopped = instance.stop('SIGINT');
  await eventually(async () =>
    expect(
      await fetch(`${instance.url}/readyz`).then(
        ({ ok }) => ok,
        () => false,
      ),
    ).toBe(false),
  );
  await release();
  expect(await answer).toMatchObject({ __typename: 'MutationSuccess' });
  await stopped;
  expect(instance.process.exitCode).toBe(0);
  expect(children.filter(({ pid }) => isRunning(pid))).toEqual([]);
});
