import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@tallyhouse/telemetry';
import type { Consumer, EachBatchPayload, Kafka, TopicPartitionOffset } from 'kafkajs';
import type { BatchHandler } from './transport';

const HEARTBEAT_MS = 1500;
const RETRY_MS = 500;
const COMMIT_DELAY_MS = 500;

/** One consumer of a group. An offset is committed only after its batch was handled, and a crash starts it again. */
export class KafkaSubscription {
  private consumer: Consumer | null = null;
  private stopped = false;
  private readonly handled = new Map<string, TopicPartitionOffset>();
  private commitTimer: NodeJS.Timeout | null = null;

  constructor(
    private readonly kafka: Kafka,
    readonly groupId: string,
    readonly topics: string[],
    private readonly handler: BatchHandler,
    private readonly log: Logger,
  ) {}

  async start(): Promise<void> {
    const consumer = this.kafka.consumer({
      groupId: this.groupId,
      sessionTimeout: 8000,
      rebalanceTimeout: 15_000,
      heartbeatInterval: HEARTBEAT_MS,
      maxWaitTimeInMs: 500,
      maxBytesPerPartition: 4 * 1024 * 1024,
      allowAutoTopicCreation: false,
      retry: { retries: 4, initialRetryTime: 100, maxRetryTime: 2000, restartOnFailure: () => Promise.resolve(false) },
    });
    this.consumer = consumer;
    consumer.on(consumer.events.CRASH, ({ payload }) => {
      this.log.warn({ err: payload.error }, 'Kafka consumer crashed, and starts again');
      void this.restart(consumer);
    });
    await consumer.connect();
    await consumer.subscribe({ topics: this.topics, fromBeginning: true });
    await consumer.run({
      autoCommit: false,
      eachBatchAutoResolve: false,
      partitionsConsumedConcurrently: 4,
      eachBatch: (payload) => this.consume(payload),
    });
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await this.commit();
    await this.consumer?.disconnect();
  }

  private async restart(crashed: Consumer): Promise<void> {
    await crashed.disconnect().catch(() => undefined);
    await sleep(RETRY_MS);
    if (this.stopped || this.consumer !== crashed) return;
    await this.start().catch(() => void this.restart(this.consumer ?? crashed));
  }

  private async consume(payload: EachBatchPayload): Promise<void> {
    const { topic, partition, messages } = payload.batch;
    const wire = messages.map(({ key, value }) => ({
      topic,
      key: key?.toString() ?? '',
      value: value?.toString() ?? '',
    }));
    const beating = setInterval(() => void payload.heartbeat().catch(() => undefined), HEARTBEAT_MS);
    try {
      await this.handler(topic, wire);
    } catch (error) {
      // With no offset resolved, the next fetch brings the same batch.
      this.log.warn({ err: error, topic }, 'batch not handled, and will be tried again');
      await sleep(RETRY_MS);
      return;
    } finally {
      clearInterval(beating);
    }
    const last = payload.batch.lastOffset();
    const offset = messages.at(-1)?.offset ?? last;
    payload.resolveOffset(offset);
    this.handled.set(`${topic}/${partition}`, { topic, partition, offset: String(BigInt(offset) + 1n) });
    this.commitTimer ??= setTimeout(() => void this.commit(), COMMIT_DELAY_MS);
  }

  /** Off the path of a waiting request. An offset that is lost only repeats messages, which handlers ignore. */
  private async commit(): Promise<void> {
    if (this.commitTimer) clearTimeout(this.commitTimer);
    this.commitTimer = null;
    const offsets = [...this.handled.values()];
    this.handled.clear();
    if (!offsets.length) return;
    await this.consumer
      ?.commitOffsets(offsets)
      .catch((error: unknown) => this.log.debug({ err: error }, 'offsets not committed'));
  }
}
