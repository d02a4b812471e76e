import { type StockLevelEvent, ledgerCommandsTopic, stockLevelsTopic, verdictsTopic } from '@tallyhouse/contracts';
import { KafkaTransport, type WireMessage } from '@tallyhouse/messaging';
import { loggerFor } from '@tallyhouse/telemetry';
import { withAdmin } from '../../test/support/kafka';

const LEVELS = stockLevelsTopic.name;
const REPEATED = [ledgerCommandsTopic, verdictsTopic('shipments'), verdictsTopic('variances')].map(({ name }) => name);
const REMEMBERED = 5000;

/** Listens to the broker through every fault: as a downstream system does, and to have messages to send again. */
export class Tap {
  /** The newest stock level of each key. */
  readonly levels = new Map<string, StockLevelEvent>();
  private readonly transport: KafkaTransport;
  private heard: WireMessage[] = [];
  private unsubscribe: (() => Promise<void>) | undefined;

  constructor(
    private readonly brokers: string[],
    private readonly prefix: string,
  ) {
    const log = loggerFor('chaos');
    log.level = 'silent';
    this.transport = new KafkaTransport({ brokers, prefix }, log);
  }

  async start(): Promise<void> {
    this.unsubscribe = await this.transport.subscribe('chaos', [LEVELS, ...REPEATED], (topic, messages) => {
      if (topic === LEVELS) for (const { key, value } of messages) this.levels.set(key, JSON.parse(value).data);
      else this.heard = [...this.heard, ...messages].slice(-REMEMBERED);
      return Promise.resolve();
    });
  }

  /** Sends the newest and some of the oldest again, which is harsher than the rewind that a broker would do. */
  async redeliver(count: number): Promise<number> {
    const half = Math.ceil(count / 2);
    const messages = [...new Set([...this.heard.slice(0, half), ...this.heard.slice(-half)])];
    if (messages.length) await this.transport.send(messages);
    return messages.length;
  }

  /** The port of the broker that leads the first partition of the ledger's commands. */
  leaderPort(): Promise<number> {
    const topic = this.prefix + ledgerCommandsTopic.name;
    return withAdmin(this.brokers, async (admin) => {
      const [{ topics }, { brokers }] = [
        await admin.fetchTopicMetadata({ topics: [topic] }),
        await admin.describeCluster(),
      ];
      const { leader } = topics[0]?.partitions.find(({ partitionId }) => partitionId === 0) ?? {};
      const broker = brokers.find(({ nodeId }) => nodeId === leader);
      if (!broker) throw new Error('The commands have no leader.');
      return broker.port;
    });
  }

  async stop(): Promise<void> {
    await this.unsubscribe?.();
    await this.transport.close();
  }
}
