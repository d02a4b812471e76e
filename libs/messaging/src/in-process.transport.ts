import type { Topic } from '@tallyhouse/contracts';
import { Unavailable, entryOf, groupBy } from '@tallyhouse/domain';
import type { BatchHandler, Lag, Transport, WireMessage } from './transport';

/**
 * Hands outbox rows straight to their subscribers. A row is deleted only after they have all committed, so the
 * outbox itself is the durable queue. Every service must subscribe before any relay starts.
 */
export class InProcessTransport implements Transport {
  readonly hasBroker = false;
  /** By topic, and then by group. */
  private readonly subscribers = new Map<string, Map<string, BatchHandler>>();

  carries(topic: Topic<unknown>): boolean {
    return topic.audience === 'internal' || !!this.subscribers.get(topic.name)?.size;
  }

  follow(): void {
    // Nothing outlives the database here, so there is no other epoch to tell apart.
  }

  checkpoint(): Promise<() => Promise<boolean>> {
    return Promise.resolve(() => Promise.resolve(true));
  }

  prepare(): Promise<void> {
    return Promise.resolve();
  }

  async send(messages: WireMessage[]): Promise<void> {
    const deliveries = [...groupBy(messages, ({ topic }) => topic)].flatMap(([topic, batch]) =>
      [...(this.subscribers.get(topic)?.values() ?? [])].map((handler) => handler(topic, batch)),
    );
    for (const outcome of await Promise.allSettled(deliveries)) if (outcome.status === 'rejected') throw outcome.reason;
  }

  subscribe(group: string, topics: string[], handler: BatchHandler): Promise<() => Promise<void>> {
    let stopped = false;
    for (const groups of this.subscribers.values()) groups.delete(group);
    for (const name of topics) {
      entryOf(this.subscribers, name, () => new Map<string, BatchHandler>()).set(group, (topic, messages) =>
        stopped ? Promise.reject(new Unavailable(`${group} has stopped.`)) : handler(topic, messages),
      );
    }
    return Promise.resolve(() => {
      stopped = true;
      return Promise.resolve();
    });
  }

  /** Messages wait in the outbox, never here. */
  lag(): Promise<Lag[]> {
    return Promise.resolve([]);
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
