import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Database, coalesced } from '@tallyhouse/database';
import type { Instant } from '@tallyhouse/domain';
import { DeadLetters, EventFeed, type WireMessage } from '@tallyhouse/messaging';
import { loggerFor } from '@tallyhouse/telemetry';
import { z } from 'zod';
import { ARRIVED } from '../channels';
import { type IncomingEvent, storeEvents } from './event.store';
import { Expiry } from './expiry';

const RETRY_MS = 1000;

const log = loggerFor('webhooks');

/** What PostgreSQL can store and index. */
const text = z
  .string()
  .max(600)
  .refine((sent) => !sent.includes('\0'));
/** The id goes in a header. The rest of the event is passed on unread. */
const envelope = z.object({
  id: z.string().regex(/^[\w-]{1,200}$/),
  time: z.iso.datetime(),
  webhookid: text.optional(),
});

function read({ key, value }: WireMessage): IncomingEvent {
  const { id, time, webhookid } = envelope.parse(JSON.parse(value));
  return { id, key: text.parse(key), at: time, onlyFor: webhookid ?? null, body: value };
}

/** Reads the topics that webhooks want, and only stores their events, so that no receiver can hold up a sender. */
@Injectable()
export class Intake implements OnModuleInit, OnModuleDestroy {
  private readonly readWanted = coalesced(async () => {
    const rows = await this.database.query<{ topic: string; since: Instant }>(
      'SELECT key AS topic, min(value) AS since FROM webhook, jsonb_each_text(since) GROUP BY key',
    );
    const since = new Map(rows.map((row) => [row.topic, row.since]));
    await this.feed.read(since, (topic, messages) => this.take(topic, messages));
  });
  private timer: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(EventFeed) private readonly feed: EventFeed,
    @Inject(Expiry) private readonly expiry: Expiry,
  ) {}

  /** Before any service in this process relays, since an event that nothing reads is dropped. */
  onModuleInit(): Promise<void> {
    return this.readWanted();
  }

  onModuleDestroy(): void {
    this.closed = true;
    clearTimeout(this.timer);
  }

  /** Call when the webhooks may have changed. Returns whether it worked; if not, it tries again by itself. */
  async refresh(): Promise<boolean> {
    try {
      await this.readWanted();
      return true;
    } catch {
      clearTimeout(this.timer);
      if (!this.closed) this.timer = setTimeout(() => void this.refresh(), RETRY_MS);
      return false;
    }
  }

  private async take(topic: string, messages: WireMessage[]): Promise<void> {
    const oldest = this.expiry.oldest();
    const events: IncomingEvent[] = [];
    for (const message of messages) {
      try {
        const event = read(message);
        if (event.at >= oldest) events.push(event);
      } catch (error) {
        await new DeadLetters('webhooks', this.database).add(message, error);
        log.error({ topic }, 'message set aside as a dead letter');
      }
    }
    if (!events.length) return;
    // Under the lock, events commit in the order of their numbers, so a queue's position never passes over one.
    await this.database.transaction((tx) => {
      tx.defer(storeEvents(topic, events));
      tx.notify(ARRIVED, topic);
    }, this.database.lock('intake'));
  }
}
