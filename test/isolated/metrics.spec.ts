import { eventually } from '../support/eventually';
import { ownInstance } from '../support/instance';
import { logLines, metricsAt } from '../support/metrics';
import { operatorOf } from '../support/operator';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const TOKEN = 'a-token-for-scrapes';
const instance = ownInstance(['start'], { TALLYHOUSE_METRICS_TOKEN: TOKEN, LOG_LEVEL: 'info' });
const { events, deadLetters, tamper } = operatorOf(instance);
const metrics = () => metricsAt(instance.url, TOKEN);

describe('metrics on the public port', () => {
  it('are for the token and for admins, and the token opens nothing else', async () => {
    const manager = await newUser('manager', {}, instance.api);
    for (const token of [undefined, 'wrong', manager.key])
      await expect(metricsAt(instance.url, token)).rejects.toThrow('401');
    for (const token of [TOKEN, instance.key])
      expect((await metricsAt(instance.url, token))['process_resident_memory_bytes']).toBeGreaterThan(0);
    const headers = { authorization: `Bearer ${TOKEN}`, 'content-type': 'application/json' };
    const response = await fetch(`${instance.url}/graphql`, {
      method: 'POST',
      headers,
      body: '{"query":"{ __typename }"}',
    });
    expect(response.status).toBe(401);
  });

  it('time postings and requests, with no series for a path that a caller made up', async () => {
    const site = await newSite({ client: instance.api });
    await site.buy(1, 1);
    await fetch(`${instance.url}/made-up/api/graphql`, { method: 'POST' });
    const samples = await metrics();
    expect(samples['tallyhouse_posting_seconds_count{service="shipments"}']).toBe(1);
    expect(samples['tallyhouse_request_seconds_count{route="/graphql",status="200"}']).toBeGreaterThan(2);
    expect(Object.keys(samples).join()).not.toContain('made-up');
  });

  it('show what an outage holds up, which goes through afterwards', async () => {
    const site = await newSite({ client: instance.api });
    const mend = await tamper('stock_ledger', 'RAISE disk_full');
    const bought = site.buy(3, 1).catch(() => undefined);
    await eventually(async () =>
      expect(await metrics()).toMatchObject({
        'tallyhouse_outbox_depth{service="shipments"}': 1,
        'tallyhouse_pending_steps{service="shipments"}': 1,
      }),
    );
    await mend();
    await bought;
    await eventually(async () =>
      expect(await metrics()).toMatchObject({
        'tallyhouse_outbox_depth{service="shipments"}': 0,
        'tallyhouse_pending_steps{service="shipments"}': 0,
        'tallyhouse_dead_letters_waiting{service="stock-ledger"}': 0,
      }),
    );
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 3 });
  });
});

describe('a trace id', () => {
  const traced = async (traceparent: string) =>
    (await fetch(`${instance.url}/graphql`, { method: 'POST', headers: { traceparent } })).headers.get('x-trace-id');

  it("is the caller's own if that is well formed, and is logged", async () => {
    const traceId = 'ab'.repeat(16);
    expect(await traced(`00-${traceId}-${'cd'.repeat(8)}-01`)).toBe(traceId);
    expect(await traced('"not one"')).toMatch(/^[\da-f]{32}$/);
    await eventually(() =>
      expect(logLines(instance.output)).toContainEqual(
        expect.objectContaining({ service: 'gateway', level: 'info', traceId }),
      ),
    );
  });
});

describe('the events command without Kafka', () => {
  it('refuses to republish', async () => {
    await expect(events('republish')).rejects.toThrow('Public topics need Kafka');
  });

  it('lists and discards a dead letter', async () => {
    const mend = await tamper('catalog', `NEW.value = 'garbled'`);
    await instance.api.write('productCreate', { productId: 'GARBLED' });
    await mend();
    await eventually(async () =>
      expect(await metrics()).toMatchObject({ 'tallyhouse_dead_letters_waiting{service="orders"}': 1 }),
    );
    const [letter] = await deadLetters('orders');
    expect(letter).toMatchObject({ service: 'orders', topic: 'tallyhouse.internal.directory.v1' });
    await events('dead-letters', 'discard', 'orders', String(letter.id));
    expect(await metrics()).toMatchObject({ 'tallyhouse_dead_letters_waiting{service="orders"}': 0 });
    await expect(events('dead-letters', 'replay', 'orders', String(letter.id))).rejects.toThrow(
      'orders has no dead letter',
    );
  });
});
