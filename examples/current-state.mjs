// A downstream consumer. It reads a compacted topic from its start, and prints each record's current state as a line
// of JSON. With --follow it goes on to print every change.
//
//   KAFKA_BROKERS=host:9092 node examples/current-state.mjs tallyhouse.stock-levels.v1 [--follow]
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Kafka, logLevel } from 'kafkajs';

const { env, argv } = process;
const [topic, follow] = [argv[2], argv.includes('--follow')];
if (!topic || !env.KAFKA_BROKERS) {
  console.error('Usage: KAFKA_BROKERS=host:port node current-state.mjs TOPIC [--follow]');
  process.exit(2);
}

const kafka = new Kafka({
  brokers: env.KAFKA_BROKERS.split(','),
  ssl: env.KAFKA_TLS === 'true' && { ca: env.KAFKA_TLS_CA_FILE && readFileSync(env.KAFKA_TLS_CA_FILE) },
  sasl: env.KAFKA_SASL_MECHANISM && {
    mechanism: env.KAFKA_SASL_MECHANISM,
    username: env.KAFKA_SASL_USERNAME,
    password: env.KAFKA_SASL_PASSWORD,
  },
  connectionTimeout: 10_000,
  logLevel: logLevel.NOTHING,
});

// The state is current once each partition has been read as far as it reached at the start.
const admin = kafka.admin();
await admin.connect();
const partitions = (await admin.fetchTopicOffsets(topic)).filter(({ low, high }) => low !== high);
const ends = new Map(partitions.map(({ partition, high }) => [partition, BigInt(high)]));
await admin.disconnect();

const state = new Map();
const print = (data) => console.log(JSON.stringify(data));
const consumer = kafka.consumer({ groupId: `current-state-${randomUUID()}`, maxWaitTimeInMs: 500 });

if (ends.size || follow) {
  await consumer.connect();
  await consumer.subscribe({ topics: [topic], fromBeginning: true });
  await consumer.run({
    autoCommit: false,
    eachMessage: async ({ partition, message }) => {
      const { subject, data } = JSON.parse(message.value);
      if (!ends.size) return void (follow && print(data));
      // Every event holds the whole record, so the last one wins and a repeat does no harm.
      state.set(subject, data);
      if (BigInt(message.offset) + 1n >= ends.get(partition)) ends.delete(partition);
      if (ends.size) return;
      for (const record of state.values()) print(record);
      if (!follow) void consumer.disconnect();
    },
  });
}
