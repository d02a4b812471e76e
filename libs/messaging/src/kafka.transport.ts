import { setTimeout as sleep } from 'node:timers/promises';
import type { Topic } from '@tallyhouse/contracts';
import { Unavailable, groupBy } from '@tallyhouse/domain';
import type { Logger } from '@tallyhouse/telemetry';
import { CompressionTypes, Kafka, type KafkaConfig, Partitioners, type Producer, logLevel } from 'kafkajs';
import { stopIdleTimer } from './kafka-idle-timer';
import { KafkaLag } from './kafka-lag';
import { KafkaSubscription } from './kafka-subscription';
import type { BatchHandler, Lag, Transport, WireMessage } from './transport';

export type KafkaOptions = Pick<KafkaConfig, 'brokers' | 'ssl' | 'sasl'>;

const PARTITIONS = 3;
/** Room for a 10,000-line document; the broker's default is 1 MB. */
const MAX_MESSAGE_BYTES = 16 * 1024 * 1024;
const COMPRESS_ABOVE_BYTES = 512 * 1024;
const LEADER_POLLS = 100;

export class KafkaTransport implements Transport {
  private readonly kafka: Kafka;
  private readonly lags: KafkaLag;
  private producer: Producer | null = null;

  constructor(
    options: KafkaOptions,
    private readonly log: Logger,
  ) {
    stopIdleTimer();
    this.kafka = new Kafka({
      ...options,
      clientId: 'tallyhouse',
      connectionTimeout: 5000,
      retry: { retries: 4, initialRetryTime: 100, maxRetryTime: 2000 },
      logLevel: logLevel.WARN,
      logCreator: () => (entry) => log.debug({ kafka: entry.log }, entry.log.message),
    });
    this.lags = new KafkaLag(this.kafka);
  }

  carries(): boolean {
    return true;
  }

  async prepare(topics: Topic<unknown>[]): Promise<void> {
    const admin = this.kafka.admin();
    await admin.connect();
    try {
      const existing = new Set(await admin.listTopics());
      const missing = topics.filter(({ name }) => !existing.has(name));
      if (missing.length) {
        await admin.createTopics({
          waitForLeaders: false,
          topics: missing.map(({ name, compacted }) => ({
            topic: name,
            numPartitions: PARTITIONS,
            configEntries: [
              { name: 'max.message.bytes', value: String(MAX_MESSAGE_BYTES) },
              { name: 'cleanup.policy', value: compacted ? 'compact' : 'delete' },
            ],
          })),
        });
      }
      for (let poll = 0; poll < LEADER_POLLS; poll++) {
        const metadata = await admin.fetchTopicMetadata({ topics: topics.map(({ name }) => name) }).catch(() => null);
        if (metadata?.topics.every(({ partitions }) => partitions.every(({ leader }) => leader >= 0))) return;
        await sleep(200);
      }
      throw new Unavailable('Kafka has not elected leaders for the topics.');
    } finally {
      await admin.disconnect();
    }
  }

  async send(messages: WireMessage[]): Promise<void> {
    const bytes = messages.reduce((sum, { value }) => sum + value.length, 0);
    try {
      const producer = this.producer ?? (await this.connectProducer());
      await producer.sendBatch({
        acks: -1,
        compression: bytes > COMPRESS_ABOVE_BYTES ? CompressionTypes.GZIP : CompressionTypes.None,
        topicMessages: [...groupBy(messages, ({ topic }) => topic)].map(([topic, batch]) => ({
          topic,
          messages: batch,
        })),
      });
    } catch (error) {
      // A producer whose send has finally failed may keep stale connections and metadata.
      await this.close();
      throw new Unavailable('Kafka did not take the messages.', { cause: error });
    }
  }

  async subscribe(group: string, topics: string[], handler: BatchHandler): Promise<() => Promise<void>> {
    const subscription = new KafkaSubscription(this.kafka, `tallyhouse.${group}`, topics, handler, this.log);
    await subscription.start();
    this.lags.watch(subscription.groupId, subscription.topics);
    return () => subscription.stop();
  }

  lag(): Promise<Lag[]> {
    return this.lags.measure();
  }

  async close(): Promise<void> {
    await this.lags.close();
    const { producer } = this;
    this.producer = null;
    await producer?.disconnect().catch(() => undefined);
  }

  private async connectProducer(): Promise<Producer> {
    this.producer = this.kafka.producer({
      maxInFlightRequests: 1,
      allowAutoTopicCreation: false,
      createPartitioner: Partitioners.DefaultPartitioner,
    });
    await this.producer.connect();
    return this.producer;
  }
}
