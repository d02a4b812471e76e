import { setTimeout as sleep } from 'node:timers/promises';
import { INTERNAL_TOPICS, SERVICE_NAMES, type Topic } from '@tallyhouse/contracts';
import { Unavailable, groupBy } from '@tallyhouse/domain';
import type { Logger } from '@tallyhouse/telemetry';
import {
  CompressionTypes,
  Kafka,
  type KafkaConfig,
  type KafkaMessage,
  Partitioners,
  type Producer,
  logLevel,
} from 'kafkajs';
import { CONTENT_TYPE } from './envelope';
import { isTooLarge, onceSettled } from './kafka-errors';
import { stopIdleTimer } from './kafka-idle-timer';
import { KafkaOffsets, type Offsets } from './kafka-offsets';
import { KafkaSubscription } from './kafka-subscription';
import { type BatchHandler, type Lag, type Since, TooLarge, type Transport, type WireMessage } from './transport';

/** Named like the table that holds the epoch. Messages on a broker outlive an upgrade, so the name stays. */
const EPOCH_HEADER = 'history';
export interface KafkaOptions extends Pick<KafkaConfig, 'brokers' | 'ssl' | 'sasl'> {
  /** Goes before every topic's and group's name, so that deployments can share a broker. */
  prefix?: string;
  /** For the topics that it makes. One that exists keeps its own, and so the order within each key. */
  partitions?: number;
}

export const DEFAULT_PARTITIONS = 3;
/** Room for a 10,000-line document; the broker's default is 1 MB. */
const MAX_MESSAGE_BYTES = 16 * 1024 * 1024;
const COMPRESS_ABOVE_BYTES = 512 * 1024;
const LEADER_POLLS = 100;

export class KafkaTransport implements Transport {
  readonly hasBroker = true;
  private readonly kafka: Kafka;
  private readonly prefix: string;
  private readonly partitions: number;
  private readonly offsets: KafkaOffsets;
  private readonly subscribed = new Map<string, string[]>();
  private epoch = '';
  private producer: Producer | null = null;

  constructor(
    { prefix = '', partitions = DEFAULT_PARTITIONS, ...options }: KafkaOptions,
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
    this.prefix = prefix;
    this.partitions = partitions;
    this.offsets = new KafkaOffsets(this.kafka);
  }

  carries(): boolean {
    return true;
  }

  follow(epoch: string): void {
    this.epoch = epoch;
  }

  async checkpoint(topics: string[]): Promise<() => Promise<boolean>> {
    const ends = await this.offsets.ends(topics.map((topic) => this.prefix + topic));
    return async () => {
      // A subscription commits an offset as soon as it is given a partition, so this finds every reader.
      const groups: Offsets[] = [];
      for (const service of SERVICE_NAMES) groups.push(await this.offsets.committed(this.groupId(service)));
      return [...ends].every(([partition, end]) => {
        const readers = groups.flatMap((committed) => committed.get(partition) ?? []);
        return end === 0n || (readers.length > 0 && readers.every((offset) => offset >= end));
      });
    };
  }

  prepare(topics: Topic<unknown>[]): Promise<void> {
    return onceSettled(() => this.createMissing(topics));
  }

  private async createMissing(wanted: Topic<unknown>[]): Promise<void> {
    const topics = wanted.map((topic) => ({ ...topic, name: this.prefix + topic.name }));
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
            numPartitions: this.partitions,
            configEntries: [
              { name: 'max.message.bytes', value: String(MAX_MESSAGE_BYTES) },
              // A broker's default could recompress with a codec that kafkajs cannot read.
              { name: 'compression.type', value: 'producer' },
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

  async send(messages: WireMessage[], isCurrent = (): boolean => true): Promise<void> {
    const bytes = messages.reduce((sum, { value }) => sum + Buffer.byteLength(value), 0);
    const headers = { ...CONTENT_TYPE, [EPOCH_HEADER]: this.epoch };
    try {
      const producer = this.producer ?? (await this.connectProducer());
      if (!isCurrent()) throw new Error('Another relay may have taken over.');
      await producer.sendBatch({
        acks: -1,
        compression: bytes > COMPRESS_ABOVE_BYTES ? CompressionTypes.GZIP : CompressionTypes.None,
        topicMessages: [...groupBy(messages, ({ topic }) => topic)].map(([topic, batch]) => ({
          topic: this.prefix + topic,
          messages: batch.map(({ key, value }) => ({ key, value, headers })),
        })),
      });
    } catch (error) {
      // A producer whose send has finally failed may keep stale connections and metadata.
      await this.dropProducer();
      if (isTooLarge(error))
        throw new TooLarge(
          `Kafka refused ${bytes} bytes. Raise the topic's max.message.bytes to ${MAX_MESSAGE_BYTES}.`,
        );
      throw new Unavailable('Kafka did not take the messages.', { cause: error });
    }
  }

  async subscribe(
    group: string,
    topics: string[],
    handler: BatchHandler,
    since: Since = new Map(),
  ): Promise<() => Promise<void>> {
    this.subscribed.delete(group);
    if (!topics.length) return () => Promise.resolve();
    const moments = [...since].map(([topic, at]) => [this.prefix + topic, Date.parse(at)] as const);
    const starts = await onceSettled(() => this.offsets.at(new Map(moments)));
    const subscription = new KafkaSubscription(
      this.kafka,
      this.offsets,
      this.groupId(group),
      topics.map((topic) => this.prefix + topic),
      (topic, messages) => this.receive(topic.slice(this.prefix.length), messages, handler),
      this.log,
      starts,
    );
    await onceSettled(() => subscription.start());
    this.subscribed.set(group, topics);
    return () => subscription.stop();
  }

  async lag(): Promise<Lag[]> {
    const lags = [];
    for (const [group, topics] of this.subscribed) {
      const committed = await this.offsets.committed(this.groupId(group));
      for (const topic of topics)
        lags.push({ topic, messages: await this.offsets.behind(this.prefix + topic, committed) });
    }
    return lags;
  }

  async close(): Promise<void> {
    await Promise.all([this.dropProducer(), this.offsets.close()]);
  }

  private groupId(service: string): string {
    return `${this.prefix}tallyhouse.${service}`;
  }

  private async receive(topic: string, messages: KafkaMessage[], handler: BatchHandler): Promise<void> {
    const current = topic.startsWith(INTERNAL_TOPICS)
      ? messages.filter(({ headers }) => (headers?.[EPOCH_HEADER]?.toString() ?? this.epoch) === this.epoch)
      : messages;
    const wire = current.map(({ key, value }) => ({
      topic,
      key: key?.toString() ?? '',
      value: value?.toString() ?? '',
    }));
    if (wire.length) await handler(topic, wire);
  }

  private async dropProducer(): Promise<void> {
    const { producer } = this;
    this.producer = null;
    await producer?.disconnect().catch(() => undefined);
  }

  private async connectProducer(): Promise<Producer> {
    this.producer = this.kafka.producer({
      maxInFlightRequests: 1,
      // The relay does the retrying, because it first checks that it is still the relay.
      retry: { retries: 0 },
      allowAutoTopicCreation: false,
      createPartitioner: Partitioners.DefaultPartitioner,
    });
    await this.producer.connect();
    return this.producer;
  }
}
