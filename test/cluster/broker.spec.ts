// Every service in one process, on a broker that somebody else runs.
import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { internalTopic, ledgerCommandsTopic, productsTopic } from '@tallyhouse/contracts';
import { KafkaTransport } from '@tallyhouse/messaging';
import { Lifetime } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import { type CloudEvent, Kafka as KafkaBinding } from 'cloudevents';
import { ConfigResourceTypes, type KafkaMessage } from 'kafkajs';
import { z } from 'zod';
import { startKafka } from '../../apps/tallyhouse/src/servers/kafka';
import { Supervisor } from '../../apps/tallyhouse/src/servers/supervisor';
import { unique } from '../support/client';
import { eventually } from '../support/eventually';
import { rowsIn, stallLedger, untilBlocked, untilRows, untilSettled } from '../support/in-flight';
import { Instance } from '../support/instance';
import { plainKafka, withAdmin } from '../support/kafka';
import { operatorOf } from '../support/operator';
import { sql } from '../support/processes';
import { newSite } from '../support/site';

jest.setTimeout(300_000);

const lifetime = new Lifetime();
const instance = new Instance(['start'], { TALLYHOUSE_KAFKA_PREFIX: '', TALLYHOUSE_RESEND_MS: '3000' });
instance.expectsErrors = true;
const { events } = operatorOf(instance);
const received: KafkaMessage[] = [];
let brokers: string[];

const untilPublished = (sku: string) =>
  eventually(() => {
    const message = received.find(({ key }) => String(key) === sku);
    if (!message) throw new Error(`${sku} has not been published.`);
    return message;
  });

const capProducts = (bytes: number) =>
  withAdmin(brokers, (admin) =>
    admin.alterConfigs({
      validateOnly: false,
      resources: [
        {
          type: ConfigResourceTypes.TOPIC,
          name: productsTopic.name,
          configEntries: [{ name: 'max.message.bytes', value: String(bytes) }],
        },
      ],
    }),
  );

/** Text that does not compress. */
const noise = (characters: number) => randomBytes(characters).toString('base64').slice(0, characters);

beforeAll(async () => {
  const folder = join(instance.dataDir, 'broker');
  mkdirSync(folder);
  brokers = [await startKafka(new Supervisor(folder, lifetime))];
  // With the broker's own cap of 1 MB.
  await withAdmin(brokers, (admin) =>
    admin.createTopics({ topics: [{ topic: productsTopic.name }], waitForLeaders: false }),
  );
  instance.settings['KAFKA_BROKERS'] = brokers.join();
  await instance.start();
  const consumer = plainKafka(brokers).consumer({ groupId: 'downstream', maxWaitTimeInMs: 200 });
  lifetime.onStop(() => consumer.disconnect());
  await consumer.subscribe({ topic: productsTopic.name, fromBeginning: true });
  await consumer.run({ eachMessage: async ({ message }) => void received.push(message) });
}, 600_000);

afterAll(async () => {
  await instance.stop();
  await lifetime.stop();
  await instance.remove();
});

it('publishes events that the CloudEvents SDK reads', async () => {
  await instance.api.write('productCreate', { productId: 'MUG', title: 'Größe Ⅱ' });
  const { key, value, headers = {} } = await untilPublished('MUG');
  const texts = Object.fromEntries(Object.entries(headers).map(([name, text]) => [name, String(text)]));
  const message = { key: String(key), value: String(value), body: String(value), headers: texts };
  expect(KafkaBinding.isEvent(message)).toBe(true);
  const event = KafkaBinding.toEvent(message) as CloudEvent;
  expect(event.validate()).toBe(true);
  expect(event).toMatchObject({ type: productsTopic.name, subject: 'MUG', data: { id: 'MUG', title: 'Größe Ⅱ' } });
});

it("sends a batch that is over a topic's cap of 1 MB in parts, in order", async () => {
  const inputs = Array.from({ length: 500 }, (_, i) => ({ productId: `WORDY-${i}`, description: noise(4000) }));
  await instance.api.attempt('productCreateMany', inputs);
  await untilPublished('WORDY-499');
  const keys = received.map(({ key }) => String(key)).filter((key) => key.startsWith('WORDY'));
  expect([...new Set(keys)]).toEqual(inputs.map(({ productId }) => productId));
  expect(await rowsIn(instance, 'dead_letter')).toBe(0);
});

it('sets aside one message that is over the cap, names the cap, and goes on', async () => {
  await capProducts(3000);
  const letter = await eventually(async () => {
    // The broker applies a new cap a moment after it has agreed to it.
    await instance.api.write('productCreate', { productId: unique('LARGE'), description: noise(4000) });
    await untilRows(instance, 'outbox', (rows) => rows === 0);
    const letters = await sql(
      instance.databaseUrl,
      `SELECT id, error, convert_from(key, 'utf8') AS sku FROM catalog.dead_letter`,
    );
    expect(letters).toMatchObject([{ error: expect.stringContaining('max.message.bytes') }]);
    return letters[0];
  });
  await instance.api.write('productCreate', { productId: 'SMALL' });
  await untilPublished('SMALL');
  await capProducts(1_000_000);
  await events('dead-letters', 'replay', 'catalog', String(letter.id));
  await untilPublished(letter.sku);
});

it('finishes a step whose command the broker dropped unread', async () => {
  const site = await newSite({ client: instance.api });
  const topic = ledgerCommandsTopic.name;
  // The first command keeps the ledger from fetching the second.
  const release = await stallLedger(instance);
  const buy = (shipmentId: string) => instance.api.attempt('shipmentCreate', site.purchaseInput(3, { shipmentId }));
  const answers = [buy('FIRST')];
  await untilBlocked(instance);
  answers.push(buy('DROPPED'));
  await untilRows(instance, 'pending', (rows) => rows >= 2);
  await eventually(async () => expect(await sql(instance.databaseUrl, 'SELECT FROM shipments.outbox')).toEqual([]));
  await withAdmin(brokers, async (admin) =>
    admin.deleteTopicRecords({ topic, partitions: await admin.fetchTopicOffsets(topic) }),
  ).finally(release);

  await Promise.all(answers);
  await untilSettled(instance);
  expect(await instance.api.get('shipment', 'DROPPED', 'status')).toEqual({ status: 'SHIPMENT_DELIVERED' });
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 6 });
});

it('waits to subscribe until the broker has heard of a new topic', async () => {
  const late = internalTopic('late', 'A topic that is made late.', z.unknown());
  const log = loggerFor('test').child({}, { level: 'silent' });
  const refused = new Promise((resolve) => jest.spyOn(log, 'debug').mockImplementation(resolve));
  const transport = new KafkaTransport({ brokers }, log);
  lifetime.onStop(() => transport.close());
  const heard: string[] = [];
  const subscribed = transport.subscribe('late', [late.name], async (_, messages) => {
    heard.push(...messages.map(({ value }) => value));
  });
  expect(await refused).toMatchObject({
    kafka: { error: expect.stringContaining('does not host this topic-partition') },
  });
  await transport.prepare([late]);
  lifetime.onStop(await subscribed);
  await eventually(() => transport.send([{ topic: late.name, key: 'a', value: 'heard' }]));
  await eventually(() => expect(heard).toContain('heard'));
});
