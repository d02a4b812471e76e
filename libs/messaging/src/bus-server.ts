import { type CustomTransportStrategy, Server } from '@nestjs/microservices';
import type { Received, ServiceName, Topic } from '@tallyhouse/contracts';
import { type Database, isOutage } from '@tallyhouse/database';
import { present } from '@tallyhouse/domain';
import type { Logger } from '@tallyhouse/telemetry';
import { isObservable, lastValueFrom } from 'rxjs';
import { DeadLetters } from './dead-letters';
import { decode } from './envelope';
import type { Transport, WireMessage } from './transport';

/** A Nest transport that gives handlers whole batches, which the built-in Kafka transport cannot. */
export class BusServer extends Server implements CustomTransportStrategy {
  private unsubscribe: (() => Promise<void>) | null = null;

  constructor(
    private readonly service: ServiceName,
    private readonly transport: Transport,
    private readonly database: Database,
    private readonly log: Logger,
  ) {
    super();
  }

  /** The topics that this service's controllers consume. */
  get topics(): Topic<unknown>[] {
    return [...this.messageHandlers.values()].flatMap(({ extras }) => {
      const topic = extras?.['topic'] as (() => Topic<unknown>) | undefined;
      return topic ? [topic()] : [];
    });
  }

  /** Questions are answered from here on. Messages wait for `subscribe`. */
  listen(ready: () => void): void {
    ready();
  }

  async subscribe(): Promise<void> {
    const topics = new Map(this.topics.map((topic) => [topic.name, topic]));
    this.unsubscribe = await this.transport.subscribe(this.service, [...topics.keys()], (name, messages) =>
      this.deliver(present(topics.get(name), `topic ${name}`), messages),
    );
  }

  async close(): Promise<void> {
    const { unsubscribe } = this;
    this.unsubscribe = null;
    await unsubscribe?.();
  }

  async call(pattern: string, input: unknown): Promise<unknown> {
    const result: unknown = await present(this.messageHandlers.get(pattern), `a handler of ${pattern}`)(input);
    return isObservable(result) ? lastValueFrom(result, { defaultValue: undefined }) : result;
  }

  on(): never {
    throw new Error('BusServer has no status events');
  }

  unwrap<T>(): T {
    return this.transport as T;
  }

  /** An outage is thrown, so the batch comes again. A message that is itself at fault is found and set aside. */
  private async deliver(topic: Topic<unknown>, messages: WireMessage[]): Promise<void> {
    try {
      const batch: Received<unknown>[] = messages.map(({ value }) => decode(topic, value));
      await this.call(topic.name, batch);
      if (this.log.isLevelEnabled('info'))
        for (const { traceId } of batch) this.log.info({ traceId, topic: topic.name }, 'message handled');
    } catch (error) {
      if (isOutage(error)) throw error;
      if (messages.length === 1) return this.setAside(messages[0] as WireMessage, error);
      const half = Math.ceil(messages.length / 2);
      await this.deliver(topic, messages.slice(0, half));
      await this.deliver(topic, messages.slice(half));
    }
  }

  private async setAside(message: WireMessage, error: unknown): Promise<void> {
    await new DeadLetters(this.service, this.database).add(message, error);
    this.log.error({ err: error, topic: message.topic }, 'message set aside as a dead letter');
  }
}
