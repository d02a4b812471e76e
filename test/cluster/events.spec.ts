import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICE_NAMES, ledgerCommandsTopic } from '@tallyhouse/contracts';
import { Settings, kafkaTransportOf } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import { Kafka } from 'kafkajs';
import { kafkaSecurityOf } from '../../libs/service/src/kafka-security';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import asyncApi from '../../docs/asyncapi.json';
import { Recording } from '../../tools/release/recording';
import { eventually } from '../support/eventually';
import { Instance } from '../support/instance';
import { logLines, metricsAt } from '../support/metrics';
import { operatorOf } from '../support/operator';
import { SecuredKafka } from '../support/secured-kafka';
import { newSite } from '../support/site';

const kafka = new SecuredKafka();
const instance = new Instance(['start'], { LOG_LEVEL: 'info', TALLYHOUSE_KAFKA_PREFIX: '' });
const { node, events, deadLetters, tamper } = operatorOf(instance);
const transportWith = (changes = {}) =>
  kafkaTransportOf(new Settings({ ...kafka.settings, ...changes }), loggerFor('test'));

const channels = Object.values<any>(asyncApi.channels);
const received: any[] = [];
const eventsOn = (name: string) => received.filter(({ type }) => type === `tallyhouse.${name}.v1`);
const idIn = (url: string) => decodeURIComponent(url.split('/').at(-1)!);
const latest = (name: string, url: string) => eventsOn(name).findLast(({ subject }) => subject === idIn(url))?.data;
const published = (name: string, url: string, data: object) =>
  eventually(() => expect(latest(name, url)).toMatchObject(data));
const example = async (name: string) =>
  logLines(await node(join(__dirname, '../../examples/current-state.mjs'), `tallyhouse.${name}.v1`));

function metricsOf(service: string) {
  const { children } = JSON.parse(readFileSync(join(instance.dataDir, 'processes.json'), 'utf8'));
  return metricsAt(`http://127.0.0.1:${children.find(({ name }: any) => name === service).port}`);
}

const openSite = () => newSite({ client: instance.api });
let old: Awaited<ReturnType<typeof openSite>>;
let oldPurchase: string;
let downstream: ReturnType<typeof transportWith>;
let unsubscribe: (() => Promise<void>) | undefined;

// The data begins on the embedded default, and carries on in a cluster whose broker wants TLS and SASL.
beforeAll(async () => {
  const embedded = async () => {
    await instance.start();
    old = await openSite();
    oldPurchase = await old.buy(7, '1.5');
    await instance.api.attempt(
      'productCreateMany',
      Array.from({ length: 600 }, (_, i) => ({ productId: `OLD-${i}` })),
    );
    await instance.stop();
  };
  const broker = kafka.start();
  await Promise.all([broker, embedded()]).finally(() => broker);
  instance.args[0] = 'cluster';
  Object.assign(instance.settings, kafka.settings);
  await instance.start();
  downstream = transportWith();
  unsubscribe = await downstream.subscribe(
    'downstream',
    channels.map(({ address }) => address),
    async (_, messages) => {
      for (const { key, value } of messages) received.push({ ...JSON.parse(value), key });
    },
  );
}, 400_000);

afterAll(async () => {
  await Promise.all([unsubscribe?.().then(() => downstream.close()), instance.remove()]);
  await kafka.remove();
});

describe('a secured broker', () => {
  const { client, stranger } = kafka.certificates;
  const withoutSasl = { KAFKA_SASL_MECHANISM: '', KAFKA_SASL_USERNAME: '', KAFKA_SASL_PASSWORD: '' };
  const connect = (changes: object) => transportWith(changes).prepare([ledgerCommandsTopic]);

  it.each(['plain', 'scram-sha-256', 'scram-sha-512'])('is reached with %s', async (KAFKA_SASL_MECHANISM) => {
    await expect(connect({ KAFKA_SASL_MECHANISM })).resolves.toBeUndefined();
  });

  it('is reached with a client certificate', async () => {
    const mutual = {
      KAFKA_BROKERS: kafka.mutualAddress,
      KAFKA_TLS_CERT_FILE: client.cert,
      KAFKA_TLS_KEY_FILE: client.key,
    };
    await expect(connect({ ...withoutSasl, ...mutual })).resolves.toBeUndefined();
  });

  it('is not reached with a wrong password, nor trusted under another authority', async () => {
    await Promise.all([
      expect(connect({ KAFKA_SASL_PASSWORD: 'wrong' })).rejects.toThrow(/authentication failed/i),
      expect(connect({ KAFKA_TLS_CA_FILE: stranger.cert })).rejects.toThrow(/certificate/),
    ]);
  });
});

describe('the public topics', () => {
  it('give a new consumer the whole state, also of data that was made without Kafka', async () => {
    expect(await events('republish')).toContain('catalog: 601 sent');
    const [products, levels] = await Promise.all([example('products'), example('stock-levels')]);
    expect(products).toHaveLength(601);
    expect(levels).toHaveLength(601);
    expect(levels.find(({ sku }) => sku === old.sku)).toMatchObject({ onHand: '7', valuation: '10.5' });
    await published('shipments', oldPurchase, { lines: [{ sku: old.sku, quantity: '7', unitPrice: '1.5' }] });
    await published('facilities', old.location, { name: old.name, parentId: null });
  });

  it("keep a record's states in order, and say nothing of a refused step", async () => {
    const site = await openSite();
    await site.buy(5, 2);
    const id = await site.sell(2, { advanceTo: null });
    for (const step of ['shipmentPack', 'shipmentShip']) await instance.api.write(step, { id });
    const refused = await instance.api.attempt('shipmentCreate', site.saleInput(99, { shipmentId: 'REFUSED' }));
    expect(refused.code).toBe('INSUFFICIENT_STOCK');
    await instance.api.write('shipmentCancel', { id });
    await published('shipments', id, { status: 'SHIPMENT_CANCELLED', originId: idIn(site.location) });
    const statuses = eventsOn('shipments').flatMap(({ key, data }) => (key === idIn(id) ? [data.status] : []));
    expect(statuses).toEqual(['SHIPMENT_INPUT', 'SHIPMENT_PACKED', 'SHIPMENT_SHIPPED', 'SHIPMENT_CANCELLED']);
    expect(latest('shipments', 'REFUSED')).toBeUndefined();
  });

  it('carry every kind of record, with SKUs and ids', async () => {
    const { api } = instance;
    const [site, made] = [await openSite(), await openSite()];
    const { product, location, sku } = site;
    await site.buy(20, 2);
    await site.sell(1);
    await site.buy(20, 4, { date: '2020-01-02' });
    await published('revaluations', sku, { entries: [{ before: '-2', after: '-3' }] });
    const [sent, seen] = [{ lines: [{ product, quantity: 1.25 }] }, { lines: [{ sku, quantity: '1.25' }] }];
    const party = await api.write('partyCreate', { name: 'Northern Fasteners', roles: ['SUPPLIER', 'CUSTOMER'] });
    const cases: [string, string, object, object][] = [
      [
        'orders',
        'orderCreate',
        { type: 'PURCHASE_ORDER', party, destination: location, ...sent },
        { partyId: idIn(party), ...seen },
      ],
      ['quick-transfers', 'quickTransferCreate', { origin: location, destination: await site.bin(), ...sent }, seen],
      [
        'shipments',
        'shipmentCreate',
        { type: 'TRANSFER', origin: location, destination: made.location, advanceTo: 'SHIPMENT_DELIVERED', ...sent },
        { receipts: [{ items: [{ sku, units: '1.25' }] }] },
      ],
      ['variances', 'varianceCreate', { type: 'FACILITY', facility: location, commit: true, ...sent }, seen],
      ['average-cost-changes', 'averageCostChange', { product, averageCost: 0.1 }, { sku, averageCost: '0.1' }],
      ['exchange-rates', 'exchangeRateSet', { currency: 'EUR', rate: '1.1' }, { currency: 'EUR', rate: '1.1' }],
      ['cost-method-changes', 'costMethodChange', { product, method: 'FIFO' }, { sku, method: 'FIFO' }],
      [
        'builds',
        'buildCreate',
        { product: made.product, quantity: 2, location, components: sent.lines },
        { output: { sku: made.sku }, components: seen.lines },
      ],
    ];
    for (const [name, mutation, input, data] of cases) await published(name, await api.write(mutation, input), data);
    await api.write('bomSet', { product: made.product, ...sent });
    await published('bills-of-materials', made.sku, seen);
    await published('parties', party, { name: 'Northern Fasteners' });
    await published(
      'supplier-prices',
      await api.write('supplierPriceSet', { product, supplier: party, unitPrice: 2 }),
      { sku, priceBreaks: [{ unitPrice: '2' }] },
    );
    await published('reorder-rules', await api.write('reorderRuleSet', { product, method: 'NONE' }), {
      sku,
      method: 'NONE',
    });
    await published('returns', await api.write('returnCreate', { customer: party, location, ...sent }), seen);
    const id = await api.write('purchaseReturnCreate', { supplierId: party });
    const lineItemId = await api.write('purchaseReturnLineItemReturningAdd', {
      id,
      lineItemsReturning: [{ sku, quantity: 1.25 }],
    });
    await published('supplier-returns', id, seen);
    const allocationId = await api.write('allocationCreate', { method: 'SHIP', locationId: location });
    await api.write('allocationLineItemAssociate', { allocationId, lineItemId });
    await published('allocations', allocationId, {
      supplierReturnId: idIn(id),
      lines: [{ returnLineId: idIn(lineItemId) }],
    });
  });

  it('carry a document of 10,000 lines', async () => {
    const site = await openSite();
    const lines = Array.from({ length: 10_000 }, (_, i) => ({
      product: `OLD-${i % 600}`,
      quantity: 1,
      unitPrice: i,
      lotId: `L${i}`,
    }));
    await instance.api.attempt('shipmentCreate', site.purchaseInput(1, { shipmentId: 'LARGE', lines }));
    await eventually(() => expect(latest('shipments', 'LARGE')?.lines.length).toBe(10_000));
    expect(latest('shipments', 'LARGE').lines.at(-1)).toMatchObject({
      sku: 'OLD-399',
      lotId: 'L9999',
      unitPrice: '9999',
    });
    await eventually(() => {
      const postings = eventsOn('ledger-entries').filter(({ key }) => key === 'shipment/LARGE');
      expect(postings.flatMap(({ data }) => data.entries).length).toBe(10_000);
    });
  });
});

describe('watching a cluster', () => {
  it('follows one trace id from the request through Kafka to the ledger, and out again', async () => {
    const id = await old.buy(1, 1);
    await published('shipments', id, { status: 'SHIPMENT_DELIVERED' });
    const { traceid } = eventsOn('shipments').find(({ key }) => key === idIn(id));
    await eventually(() => {
      const services = logLines(instance.output).flatMap(({ traceId, service }) =>
        traceId === traceid ? [service] : [],
      );
      expect(services).toEqual(expect.arrayContaining(['gateway', 'stock-ledger', 'shipments']));
    });
  });

  it.each(SERVICE_NAMES)('gets metrics from %s', async (service) => {
    expect(await metricsOf(service)).toMatchObject({
      [`tallyhouse_outbox_depth{service="${service}"}`]: expect.any(Number),
      [`tallyhouse_consumer_lag{service="${service}",topic="tallyhouse.internal.directory.v1"}`]: expect.any(Number),
      process_cpu_seconds_total: expect.any(Number),
    });
  });
});

describe('dead letters', () => {
  const labels = `{service="stock-ledger",topic="${ledgerCommandsTopic.name}"}`;
  const WAITING = 'tallyhouse_dead_letters_waiting{service="stock-ledger"}';
  const ledgerShows = (samples: object) =>
    eventually(async () => expect(await metricsOf('stock-ledger')).toMatchObject(samples));

  it('are never made of an outage, which shows as lag', async () => {
    const site = await openSite();
    const mend = await tamper('stock_ledger', 'RAISE disk_full');
    const bought = instance.api.attempt('shipmentCreate', site.purchaseInput(3, { shipmentId: 'HELD' }));
    await eventually(() =>
      expect(logLines(instance.output).filter(({ err }) => err?.code === '53100').length).toBeGreaterThan(2),
    );
    await ledgerShows({ [`tallyhouse_consumer_lag${labels}`]: 1 });
    await mend();
    await bought;
    await published('shipments', 'HELD', { status: 'SHIPMENT_DELIVERED' });
    await ledgerShows({ [`tallyhouse_consumer_lag${labels}`]: 0, [WAITING]: 0 });
  });

  it('block nothing, and complete their step once they are corrected and replayed', async () => {
    const site = await openSite();
    const mend = await tamper('shipments', `NEW.value = 'garbled' || NEW.value`);
    const stuck = instance.api.attempt('shipmentCreate', site.purchaseInput(3, { shipmentId: 'STUCK' }));
    await ledgerShows({ [WAITING]: 1, [`tallyhouse_dead_letters_total${labels}`]: 1 });
    await mend();
    // All of a service's steps share a partition, so this one comes after the garbled one.
    await site.buy(1, 1);
    await published('dead-letters', 'stock-ledger', {
      topic: ledgerCommandsTopic.name,
      value: expect.stringMatching(/^garbled/),
    });

    const [{ id, error }] = await deadLetters();
    expect(error).toContain('JSON');
    const file = join(instance.dataDir, 'corrected.json');
    writeFileSync(file, (await events('dead-letters', 'show', 'stock-ledger', String(id))).replace('garbled', ''));
    await events('dead-letters', 'replay', 'stock-ledger', String(id), '--file', file);
    await published('shipments', 'STUCK', { status: 'SHIPMENT_DELIVERED' });
    await stuck;
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 4 });
    await ledgerShows({ [WAITING]: 0 });
  });

  it('keep any bytes, once, and come back if they are replayed as they are', async () => {
    const message = { topic: ledgerCommandsTopic.name, key: '\0', value: '\0\x1e\x01'.repeat(400_000) };
    await downstream.send([message, message]);
    await published('dead-letters', 'stock-ledger', { key: '\0', truncated: true });
    await ledgerShows({ [`tallyhouse_consumer_lag${labels}`]: 0, [WAITING]: 1 });
    const [{ id }] = await deadLetters('stock-ledger');
    await events('dead-letters', 'replay', 'stock-ledger', String(id));
    await ledgerShows({ [WAITING]: 1, [`tallyhouse_dead_letters_total${labels}`]: 3 });
  });
});

it('sent only events that the AsyncAPI document describes', () => {
  const ajv = addFormats(new Ajv({ strict: false }));
  for (const { address, messages } of channels) {
    const fits = ajv.compile(messages.event.payload);
    for (const { key, ...event } of received.filter(({ type }) => type === address)) {
      if (!fits(event) || event['subject'] !== key)
        throw new Error(`${address} ${key}: ${ajv.errorsText(fits.errors)}`);
    }
  }
  expect(new Set(received.map(({ type }) => type))).toEqual(new Set(channels.map(({ address }) => address)));
});

it.each(Recording.all())('keyed its events as $version did', ({ names }) => {
  for (const [topic, field] of Object.entries(names.eventKeys)) {
    const sent = received.filter(({ type }) => type === topic);
    // The SKU of a product or a bill of materials is its id.
    const keyIn = (data: any) => (field === 'SKU' ? (data.sku ?? data.id) : data[field]);
    expect(sent.map(({ key }) => `${topic} ${key}`)).toEqual(sent.map(({ data }) => `${topic} ${keyIn(data)}`));
  }
});

it('makes new topics with the partitions that are set, and leaves those that exist', async () => {
  const wider = { ...ledgerCommandsTopic, name: 'tallyhouse.wider' };
  await transportWith({ TALLYHOUSE_KAFKA_PARTITIONS: '5' }).prepare([wider, ledgerCommandsTopic]);
  const settings = new Settings(kafka.settings);
  const admin = new Kafka({
    brokers: settings.required('KAFKA_BROKERS'),
    ...kafkaSecurityOf(settings),
    logLevel: 0,
  }).admin();
  await admin.connect();
  const { topics } = await admin
    .fetchTopicMetadata({ topics: [wider.name, ledgerCommandsTopic.name] })
    .finally(() => admin.disconnect());
  expect(Object.fromEntries(topics.map(({ name, partitions }) => [name, partitions.length]))).toEqual({
    [wider.name]: 5,
    [ledgerCommandsTopic.name]: 3,
  });
});
