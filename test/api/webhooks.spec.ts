import { randomBytes } from 'node:crypto';
import { publicTopics } from '@tallyhouse/contracts';
import { HTTP } from 'cloudevents';
import { Webhook } from 'standardwebhooks';
import { api, unique } from '../support/client';
import { eventually } from '../support/eventually';
import { Receiver } from '../support/receiver';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const LEVELS = 'tallyhouse.stock-levels.v1';
const ENTRIES = 'tallyhouse.ledger-entries.v1';
const FACILITIES = 'tallyhouse.facilities.v1';

const made: { id: string; receiver: Receiver }[] = [];

async function subscribe(input: object = {}) {
  const receiver = await new Receiver().start();
  const id = await api.write('webhookCreate', { url: receiver.url, topics: [LEVELS], ...input });
  made.push({ id, receiver });
  const deliveries = (key: string, fields: string) =>
    api.list('webhookDelivery', `webhook: "${id}" subject: "${key}"`, fields);
  const shows = (sku: string, levels: number[]) => eventually(() => expect(receiver.levelsOf(sku)).toEqual(levels));
  return { id, receiver, deliveries, shows };
}

const secretOf = async (id: string, client = api) =>
  (await client.read(`{ it: webhookSecret(webhookUrl: "${id}") }`)).it;

async function stocked(...quantities: number[]) {
  const site = await newSite();
  const receive = (quantity: number) => api.write('shipmentCreate', site.purchaseInput(quantity));
  for (const quantity of quantities) await receive(quantity);
  return { sku: site.sku, receive };
}

afterAll(async () => {
  for (const { id, receiver } of made) {
    await api.attempt('webhookRemove', { id });
    receiver.stop();
  }
});

it('delivers signed CloudEvents from then on, in order within a key, past a key that fails and a receiver that hangs', async () => {
  const [stuck, moving] = await Promise.all([stocked(100), stocked(100)]);
  const [{ id, receiver, deliveries, shows }, hanging] = [await subscribe(), await subscribe()];
  hanging.receiver.answer = () => undefined;
  receiver.answer = ({ event }) => (event.subject === stuck.sku ? 500 : 200);
  for (const site of [stuck, moving]) for (const quantity of [1, 2, 3]) await site.receive(quantity);

  await shows(moving.sku, [101, 103, 106]);
  await eventually(async () =>
    expect(await deliveries(stuck.sku, 'status nextAttemptAt attemptList { httpStatus answer }')).toEqual([
      {
        status: 'DELIVERY_FAILING',
        nextAttemptAt: expect.any(String),
        attemptList: expect.arrayContaining([{ httpStatus: 500, answer: 'Not now' }]),
      },
      ...Array(2).fill({ status: 'DELIVERY_WAITING', nextAttemptAt: null, attemptList: [] }),
    ]),
  );
  expect(await api.get('webhook', id, 'failingCount')).toEqual({ failingCount: 1 });
  await api.write('webhookRemove', { id: hanging.id });
  expect(await hanging.deliveries(moving.sku, 'status')).toEqual(Array(3).fill({ status: 'DELIVERY_SKIPPED' }));

  receiver.answer = () => 200;
  await api.write('webhookRetry', { id });
  await shows(stuck.sku, [101, 103, 106]);
  const { headers, body, event } = receiver.of(stuck.sku)[0]!;
  expect(new Webhook(await secretOf(id)).verify(body, headers)).toEqual(event);
  expect(HTTP.toEvent({ headers, body })).toMatchObject({
    id: headers['webhook-id'],
    type: LEVELS,
    source: '/tallyhouse/stock-ledger',
  });
  expect((await deliveries(stuck.sku, 'body eventId'))[0]).toEqual({ body, eventId: event.id });
  await api.write('webhookRemove', { id });
});

it('waits while paused, skips a delivery, and replays from a delivery, a moment or the start', async () => {
  const { id, receiver, deliveries, shows } = await subscribe({ paused: true });
  const { sku } = await stocked(1, 1, 1);
  const [first, second, third] = await eventually(async () => {
    const rows = await deliveries(sku, 'id: webhookDeliveryUrl eventAt');
    expect(rows).toHaveLength(3);
    return rows;
  });
  expect(receiver.requests).toBe(0);
  await api.write('webhookDeliverySkip', { id: first.id });
  await api.write('webhookUpdate', { id, paused: false });
  const replay = async (from: object, levels: number[]) => {
    await eventually(async () =>
      expect(await deliveries(sku, 'nextAttemptAt')).not.toContainEqual({ nextAttemptAt: expect.any(String) }),
    );
    await api.write('webhookReplay', { id, ...from });
    await shows(sku, levels);
  };
  await shows(sku, [2, 3]);
  await replay({ fromDelivery: second.id }, [2, 3, 2, 3]);
  await replay({ from: third.eventAt }, [2, 3, 2, 3, 3]);
  await replay({}, [2, 3, 2, 3, 3, 1, 2, 3]);
  expect(new Set(receiver.of(sku).map(({ headers }) => headers['webhook-id'])).size).toBe(3);
  expect(await api.attempt('webhookDeliverySkip', { id: second.id })).toMatchObject({ code: 'WRONG_STATUS' });
  expect(await api.attempt('webhookReplay', { id, from: '2020-01-01' })).toMatchObject({
    reason: expect.stringContaining('14 days'),
  });
  await api.write('webhookRemove', { id });
});

it('sends the current state to the webhook that asks, and to no other', async () => {
  const { sku, receive } = await stocked(5);
  const other = await subscribe();
  const { id, deliveries } = await subscribe({ topics: [LEVELS, ENTRIES], sendState: true, paused: true });
  await eventually(async () => expect(await api.get('webhook', id, 'sendingState')).toEqual({ sendingState: false }));
  await receive(1);
  await eventually(async () =>
    expect((await deliveries(sku, 'body')).map(({ body }) => JSON.parse(body).data.onHand)).toEqual(['5', '6']),
  );
  await other.shows(sku, [6]);
  for (const topic of [ENTRIES, FACILITIES])
    expect(await api.attempt('webhookSendState', { id, topics: [topic] })).toMatchObject({
      code: 'INVALID_INPUT',
      path: 'topics',
    });
  for (const each of [id, other.id]) await api.write('webhookRemove', { id: each });
});

it('rotates the secret with an overlap, and keeps both out of the history', async () => {
  const old = `whsec_${randomBytes(24).toString('base64')}`;
  const { id, receiver } = await subscribe({ secret: old });
  await api.write('webhookUpdate', { id, topics: [FACILITIES] });
  await api.write('webhookRotateSecret', { id });
  const [facility] = await api.objects('facilityCreate', { name: unique('Dock') });
  await eventually(() => expect(receiver.of(facility!.id)).toHaveLength(1));
  const { body, headers } = receiver.of(facility!.id)[0]!;
  const secret = await secretOf(id);
  for (const each of [old, secret]) expect(new Webhook(each).verify(body, headers)).toMatchObject({ type: FACILITIES });

  await api.write('webhookRemove', { id });
  const { changeList } = await api.get('webhook', id, 'changeList { field from to }');
  expect(changeList).toContainEqual({ field: 'secret', from: '(hidden)', to: '(hidden)' });
  expect(JSON.stringify(changeList)).not.toContain('whsec_');
  expect(await secretOf(id)).toBeNull();
  expect(await api.attempt('webhookUpdate', { id, paused: false })).toMatchObject({ code: 'WRONG_STATUS' });
});

it('offers every public topic, and refuses what it cannot deliver', async () => {
  const { webhookTopics } = await api.read('{ webhookTopics { name } }');
  expect(webhookTopics).toEqual(publicTopics().map(({ name }) => ({ name })));
  const { id, receiver } = await subscribe({ paused: true });
  const cases = {
    url: [{ url: 'hook' }, { url: receiver.url.replace('http', 'ftp') }, { url: receiver.url.replace('//', '//a:b@') }],
    topics: [{ topics: [] }],
    'topics[0]': [{ topics: ['tallyhouse.internal.directory.v1'] }],
    secret: [{ secret: 'hunter2' }],
    sendState: [{ topics: [ENTRIES], sendState: true }],
  };
  for (const [path, inputs] of Object.entries(cases))
    for (const input of inputs)
      expect(await api.attempt('webhookCreate', { url: receiver.url, topics: [LEVELS], ...input })).toMatchObject({
        code: 'INVALID_INPUT',
        path,
      });

  for (const user of [await newUser('manager', { seesCosts: true }), await newUser('admin')]) {
    expect(await user.attempt('webhookCreate', { url: receiver.url, topics: [LEVELS] })).toMatchObject({
      code: 'FORBIDDEN',
    });
    expect(await user.attempt('webhookUpdate', { id, paused: false })).toMatchObject({ code: 'FORBIDDEN' });
    await expect(secretOf(id, user)).rejects.toThrow('needs the');
  }
  await expect((await newUser('manager')).list('webhookDelivery', '', 'topic')).rejects.toThrow('admin role');
});
