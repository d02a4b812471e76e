import type { Admin, Kafka } from 'kafkajs';
import type { Lag } from './transport';

/** Asks the brokers how far groups are behind. It has no connection until it is first asked. */
export class KafkaLag {
  private readonly groups = new Map<string, string[]>();
  private admin: Admin | null = null;

  constructor(private readonly kafka: Kafka) {}

  watch(groupId: string, topics: string[]): void {
    this.groups.set(groupId, topics);
  }

  async measure(): Promise<Lag[]> {
    const admin = (this.admin ??= this.kafka.admin({ retry: { retries: 0 } }));
    try {
      await admin.connect();
      const lags = [];
      for (const [groupId, topics] of this.groups) {
        for (const { topic, partitions } of await admin.fetchOffsets({ groupId, topics })) {
          const committed = new Map(partitions.map(({ partition, offset }) => [partition, Number(offset)]));
          // A group with no offset yet, or one that retention has passed, starts at the oldest message.
          const behind = (await admin.fetchTopicOffsets(topic)).map(
            ({ partition, low, high }) => Number(high) - Math.max(Number(low), committed.get(partition) ?? 0),
          );
          lags.push({ topic, messages: behind.reduce((sum, count) => sum + count, 0) });
        }
      }
      return lags;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    const { admin } = this;
    this.admin = null;
    await admin?.disconnect().catch(() => undefined);
  }
}
