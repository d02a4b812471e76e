import type { Admin, Kafka } from 'kafkajs';

/** Offsets by `topic/partition`. */
export type Offsets = Map<string, bigint>;

export const partitionKey = (topic: string, partition: number): string => `${topic}/${partition}`;

/** Reads how far topics and groups have got, on a connection that is made when needed and dropped when it fails. */
export class KafkaOffsets {
  private admin: Promise<Admin> | null = null;

  constructor(private readonly kafka: Kafka) {}

  /** The offsets that the next messages will get. */
  ends(topics: string[]): Promise<Offsets> {
    return this.using(async (admin) => {
      const ends: Offsets = new Map();
      for (const topic of topics)
        for (const { partition, high } of await admin.fetchTopicOffsets(topic))
          ends.set(partitionKey(topic, partition), BigInt(high));
      return ends;
    });
  }

  /** The offsets of the first messages from a moment on, which is given for each topic in milliseconds. */
  async at(moments: Map<string, number>): Promise<Offsets> {
    const offsets: Offsets = new Map();
    for (const [topic, moment] of moments)
      for (const { partition, offset } of await this.using((admin) =>
        admin.fetchTopicOffsetsByTimestamp(topic, moment),
      ))
        offsets.set(partitionKey(topic, partition), BigInt(offset));
    return offsets;
  }

  /** Holds only the partitions for which the group has committed an offset. */
  committed(groupId: string): Promise<Offsets> {
    return this.using(async (admin) => {
      const topics = await admin.fetchOffsets({ groupId });
      const all = topics.flatMap(({ topic, partitions }) =>
        partitions.map(({ partition, offset }) => [partitionKey(topic, partition), BigInt(offset)] as const),
      );
      return new Map(all.filter(([, offset]) => offset >= 0n));
    });
  }

  /** A group with no offset yet, or one that retention has passed, starts at the oldest message. */
  behind(topic: string, committed: Offsets): Promise<number> {
    return this.using(async (admin) =>
      (await admin.fetchTopicOffsets(topic)).reduce(
        (sum, { partition, low, high }) =>
          sum + Number(high) - Math.max(Number(low), Number(committed.get(partitionKey(topic, partition)) ?? 0)),
        0,
      ),
    );
  }

  async close(): Promise<void> {
    const { admin } = this;
    this.admin = null;
    await admin?.then((connected) => connected.disconnect()).catch(() => undefined);
  }

  private async using<T>(work: (admin: Admin) => Promise<T>): Promise<T> {
    try {
      return await work(await (this.admin ??= this.connect()));
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  private async connect(): Promise<Admin> {
    const admin = this.kafka.admin({ retry: { retries: 0 } });
    await admin.connect();
    return admin;
  }
}
