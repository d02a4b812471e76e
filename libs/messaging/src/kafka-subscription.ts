import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@tallyhouse/telemetry';
import type { Consumer, EachBatchPayload, Kafka, KafkaMessage, TopicPartitionOffset } from 'kafkajs';
import { isWrongCoordinator } from './kafka-errors';
import { type KafkaOffsets, type Offsets, partitionKey } from './kafka-offsets';

const HEARTBEAT_MS = 1500;
/** A fetch returns as soon as a message comes. Waiting longer saves idle CPU, and delays stopping and rebalancing. */
const FETCH_WAIT_MS = 1000;
const RETRY_MS = 500;
const COMMIT_DELAY_MS = 500;

interface Progress {
  reached: Map<string, TopicPartitionOffset>;
  unsaved: Set<string>;
}

/** One consumer of a group. An offset is committed only after its batch was handled, and a crash starts it again. */
export class KafkaSubscription {
  private consumer: Consumer | null = null;
  private stopped = false;
  /** How far this member has got since it last joined the group, and which of those offsets are not committed. */
  private progress: Progress = { reached: new Map(), unsaved: new Set() };
  private readonly inHand = new Set<Promise<void>>();
  private commitTimer: NodeJS.Timeout | null = null;

  constructor(
    private readonly kafka: Kafka,
    private readonly offsets: KafkaOffsets,
    private readonly groupId: string,
    private readonly topics: string[],
    private readonly handler: (topic: string, messages: KafkaMessage[]) => Promise<void>,
    private readonly log: Logger,
    /** Messages before these are of no interest. */
    private readonly starts: Offsets,
  ) {}

  async start(): Promise<void> {
    const consumer = this.kafka.consumer({
      groupId: this.groupId,
      sessionTimeout: 8000,
      rebalanceTimeout: 15_000,
      heartbeatInterval: HEARTBEAT_MS,
      maxWaitTimeInMs: FETCH_WAIT_MS,
      maxBytesPerPartition: 4 * 1024 * 1024,
      allowAutoTopicCreation: false,
      retry: { retries: 4, initialRetryTime: 100, maxRetryTime: 2000, restartOnFailure: () => Promise.resolve(false) },
    });
    this.consumer = consumer;
    consumer.on(consumer.events.CRASH, ({ payload }) => this.rejoin(consumer, payload.error));
    consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
      // Offsets from before could overwrite those of a partition's new reader.
      this.progress = { reached: new Map(), unsaved: new Set() };
      void this.register(payload.memberAssignment, this.progress);
    });
    await consumer.connect();
    await consumer.subscribe({ topics: this.topics, fromBeginning: true }).catch(async (error: unknown) => {
      await consumer.disconnect().catch(() => undefined);
      throw error;
    });
    await consumer.run({
      autoCommit: false,
      eachBatchAutoResolve: false,
      partitionsConsumedConcurrently: 4,
      eachBatch: (payload) => {
        const batch = this.stopped ? sleep(RETRY_MS / 10) : this.consume(payload);
        this.inHand.add(batch);
        return batch.finally(() => this.inHand.delete(batch));
      },
    });
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.allSettled(this.inHand);
    await this.commit();
    await this.consumer?.disconnect().catch(() => undefined);
  }

  private rejoin(consumer: Consumer, cause: unknown): void {
    this.log.warn({ cause: String(cause) }, 'Kafka consumer lost its group, and joins again');
    void this.restart(consumer);
  }

  private async restart(crashed: Consumer): Promise<void> {
    await crashed.disconnect().catch(() => undefined);
    await sleep(RETRY_MS);
    if (this.stopped || this.consumer !== crashed) return;
    await this.start().catch(() => void this.restart(this.consumer ?? crashed));
  }

  private async consume(payload: EachBatchPayload): Promise<void> {
    const { topic, partition, messages } = payload.batch;
    const { progress } = this;
    const start = this.starts.get(partitionKey(topic, partition)) ?? 0n;
    if (BigInt(payload.batch.lastOffset()) < start) {
      const position = { topic, partition, offset: String(start) };
      this.consumer?.seek(position);
      return this.reach(progress, position);
    }
    const beating = setInterval(() => void payload.heartbeat().catch(() => undefined), HEARTBEAT_MS);
    try {
      await this.handler(topic, messages);
    } catch (error) {
      // With no offset resolved, the next fetch brings the same batch.
      this.log.warn({ err: error, topic }, 'batch not handled, and will be tried again');
      await sleep(RETRY_MS);
      return;
    } finally {
      clearInterval(beating);
    }
    // After a rejoin this offset would not be committed, so the batch must come again.
    if (progress !== this.progress) return;
    const last = payload.batch.lastOffset();
    const offset = messages.at(-1)?.offset ?? last;
    payload.resolveOffset(offset);
    this.reach(progress, { topic, partition, offset: String(BigInt(offset) + 1n) });
  }

  /** Commits a first offset for partitions that have none, which tells their senders that this group reads them. */
  private async register(assigned: Record<string, number[]>, progress: Progress): Promise<void> {
    while (!this.stopped && progress === this.progress) {
      const committed = await this.offsets.committed(this.groupId).catch(() => sleep(RETRY_MS));
      if (!committed) continue;
      for (const [topic, partitions] of Object.entries(assigned))
        for (const partition of partitions) {
          const key = partitionKey(topic, partition);
          if (!committed.has(key) && !progress.reached.has(key))
            this.reach(progress, { topic, partition, offset: '0' });
        }
      return;
    }
  }

  private reach(progress: Progress, position: TopicPartitionOffset): void {
    const key = partitionKey(position.topic, position.partition);
    progress.reached.set(key, position);
    progress.unsaved.add(key);
    this.commitSoon();
  }

  private commitSoon(): void {
    if (!this.stopped) this.commitTimer ??= setTimeout(() => void this.commit(), COMMIT_DELAY_MS);
  }

  /** Off the path of a waiting request. An offset that is lost only repeats messages, which handlers ignore. */
  private async commit(): Promise<void> {
    if (this.commitTimer) clearTimeout(this.commitTimer);
    this.commitTimer = null;
    const { consumer, progress } = this;
    const { reached, unsaved } = progress;
    const keys = [...unsaved];
    unsaved.clear();
    if (!keys.length || !consumer) return;
    try {
      await consumer.commitOffsets(keys.flatMap((key) => reached.get(key) ?? []));
    } catch (error) {
      // If a join fails after the group has moved to another broker, kafkajs heartbeats there but commits to the old one.
      if (isWrongCoordinator(error) && progress === this.progress && !this.stopped) return this.rejoin(consumer, error);
      this.log.debug({ err: error }, 'offsets not committed');
      for (const key of keys) unsaved.add(key);
      this.commitSoon();
    }
  }
}
