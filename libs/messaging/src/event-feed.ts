import { type ServiceName, publicTopics } from '@tallyhouse/contracts';
import { coalesced } from '@tallyhouse/database';
import type { Logger } from '@tallyhouse/telemetry';
import type { BatchHandler, Since, Transport } from './transport';

const RETRY_MS = 2000;

/**
 * Public events as they were sent, from a set of topics that changes while the service runs. A topic that is not read
 * costs nothing: without a broker its events are not even made.
 */
export class EventFeed {
  private readonly apply = coalesced(() => this.resubscribe());
  private wanted: { since: Since; handler: BatchHandler } | null = null;
  /** The names of the topics that are read, or null while that is changing. */
  private reading: string | null = '';
  private unsubscribe: (() => Promise<void>) | null = null;
  private timer: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    private readonly service: ServiceName,
    private readonly transport: Transport,
    private readonly log: Logger,
  ) {}

  /**
   * Reads these topics in place of any before. Once it resolves, no new event of theirs can be missed. A broker keeps
   * them, so it is not waited for.
   */
  async read(since: Since, handler: BatchHandler): Promise<void> {
    this.wanted = { since, handler };
    const applied = this.apply();
    if (!this.transport.hasBroker) await applied;
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.apply();
  }

  private async resubscribe(): Promise<void> {
    const { wanted, transport } = this;
    const topics = publicTopics().filter(({ name }) => wanted?.since.has(name));
    const names = topics.map(({ name }) => name);
    if (!this.closed && names.join() === this.reading) return;
    try {
      this.reading = null;
      await this.unsubscribe?.();
      this.unsubscribe = null;
      if (this.closed || !wanted) return;
      if (topics.length) await transport.prepare(topics);
      const since = new Map([...wanted.since].filter(([name]) => names.includes(name)));
      this.unsubscribe = await transport.subscribe(`${this.service}-events`, names, wanted.handler, since);
      this.reading = names.join();
    } catch (error) {
      if (this.closed) return;
      this.log.warn({ err: error }, 'public topics not read, and will be tried again');
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.apply(), RETRY_MS);
    }
  }
}
