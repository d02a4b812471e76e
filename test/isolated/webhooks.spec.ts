import { eventually } from '../support/eventually';
import { Instance, PATIENT } from '../support/instance';
import { sql } from '../support/processes';
import { Receiver } from '../support/receiver';
import { newSite } from '../support/site';

jest.setTimeout(600_000);

const LEVELS = 'tallyhouse.stock-levels.v1';
const onKafka = process.env.TALLYHOUSE_TEST_TRANSPORT === 'kafka';
const settings = { ...PATIENT, TALLYHOUSE_WEBHOOKS_ALLOW_PRIVATE: 'true', LOG_LEVEL: 'info' };
const instance = new Instance(onKafka ? ['cluster', '--scale', 'webhooks=2'] : ['start'], { ...settings });
/** With no broker, a second replica is a second whole process. */
const replica = Object.assign(new Instance(['start'], { ...settings }), { key: instance.key });
const receiver = new Receiver();
const db = (text: string) => sql(instance.databaseUrl, text);
const upTo = (last: number) => Array.from({ length: last }, (_, i) => i + 1);

let id: string;
let site: Awaited<ReturnType<typeof newSite>>;
const receive = (on = instance) => on.api.write('shipmentCreate', site.purchaseInput(1));
const shows = (fields: Record<string, unknown>) =>
  eventually(async () => expect(await instance.api.get('webhook', id, Object.keys(fields).join(' '))).toEqual(fields));

beforeAll(async () => {
  await Promise.all([instance.start(), receiver.start()]);
  site = await newSite({ client: instance.api });
}, 300_000);

afterAll(async () => {
  await replica.remove();
  await instance.remove();
  receiver.stop();
});

it('makes and keeps no event while there is no webhook', async () => {
  await db(`CREATE TABLE public.seen (topic text);
    CREATE FUNCTION public.see() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO public.seen VALUES (NEW.topic); RETURN NEW; END $$;
    CREATE TRIGGER see BEFORE INSERT ON stock_ledger.outbox FOR EACH ROW EXECUTE FUNCTION public.see()`);
  await instance.api.write('shipmentCreate', (await newSite({ client: instance.api })).purchaseInput(1));
  const made = (await db('SELECT topic FROM public.seen')).filter(({ topic }) => !topic.includes('.internal.'));
  expect(made.length > 0).toBe(onKafka);
  expect(await db('SELECT FROM webhooks.event')).toEqual([]);
});

it('gets every event to a receiver that was down through a restart', async () => {
  id = await instance.api.write('webhookCreate', { url: receiver.url, topics: [LEVELS] });
  receiver.isDown = true;
  for (let i = 0; i < 3; i++) await receive();
  await shows({ failingCount: 1 });
  // Its event may still be in an outbox, or on the broker.
  await receive();
  expect(instance.output).toContain('delivery failed');
  expect(instance.output).not.toContain('whsec_');
  await instance.stop();
  await instance.start();
  await receive();
  const before = receiver.requests;
  await eventually(() => expect(receiver.requests).toBeGreaterThan(before));
  receiver.isDown = false;
  await instance.api.write('webhookRetry', { id });
  await eventually(() => expect(receiver.levelsOf(site.sku)).toEqual(upTo(5)));
});

it('keeps the order with two replicas, while the one that sends loses its connection', async () => {
  replica.settings['DATABASE_URL'] = instance.databaseUrl;
  const other = onKafka ? instance : await replica.start();
  const writing = Promise.all(upTo(40).map((i) => receive(i % 2 ? instance : other)));
  await eventually(() => expect(receiver.levelsOf(site.sku).length).toBeGreaterThan(5));
  const ended = await db(`SELECT pg_terminate_backend(pid) FROM pg_locks
    WHERE locktype = 'advisory' AND objid = hashtext('webhooks:send')::oid AND granted`);
  expect(ended).toHaveLength(1);
  await writing;
  for (let i = 0; i < 4; i++) await receive(i % 2 ? instance : other);
  await eventually(() => expect(receiver.levelsOf(site.sku).at(-1)).toBe(49));
  await shows({ waitingCount: 0 });
  const firsts = [...new Set(receiver.levelsOf(site.sku))];
  expect(firsts).toEqual(firsts.toSorted((a, b) => a - b));
  expect(await db('SELECT count(*)::int FROM webhooks.event')).toEqual([{ count: firsts.length }]);
  await replica.stop();
});

it('removes what is too old, counts what never arrived, and calls loopback no more once that is not allowed', async () => {
  await instance.api.write('webhookUpdate', { id, paused: true });
  await receive();
  await shows({ waitingCount: 1 });
  await db(`UPDATE webhooks.event SET at = at - interval '15 days'`);
  await receive();
  await shows({ waitingCount: 2 });
  await instance.stop();
  instance.settings['TALLYHOUSE_WEBHOOKS_ALLOW_PRIVATE'] = '';
  await instance.start();
  await shows({ waitingCount: 1, expiredCount: 1 });

  const { connections } = receiver;
  await instance.api.write('webhookUpdate', { id, paused: false });
  await shows({ failingCount: 1 });
  const [{ attemptList }, ...others] = await instance.api.list('webhookDelivery', '', 'attemptList { answer }');
  expect([attemptList[0].answer, others]).toEqual([expect.stringContaining('127.0.0.1 is a loopback'), []]);
  expect(receiver.connections).toBe(connections);
  expect(await instance.api.attempt('webhookCreate', { url: receiver.url, topics: [LEVELS] })).toMatchObject({
    code: 'INVALID_INPUT',
    path: 'url',
  });
});
