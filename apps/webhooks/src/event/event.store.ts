import type { Statement } from '@tallyhouse/database';
import type { Instant } from '@tallyhouse/domain';

export interface IncomingEvent {
  id: string;
  key: string;
  at: Instant;
  /** The webhook that asked for it, if it is a state and no change. */
  onlyFor: string | null;
  body: string;
}

/** Whether the event `e` is for the webhook `w`. */
export const IS_FOR_WEBHOOK = `w.since ? e.topic AND coalesce(e.only_for = w.id, e.at >= (w.since ->> e.topic)::timestamptz)`;

/** Keeps, in order, the events that are new and that some webhook wants. */
export const storeEvents = (topic: string, events: IncomingEvent[]): Statement => ({
  sql: `INSERT INTO event (id, topic, key, at, only_for, body)
    SELECT id, topic, key, at, only_for, body FROM (
      SELECT $1::text AS topic, * FROM unnest($2::text[], $3::text[], $4::timestamptz[], $5::text[], $6::text[])
        WITH ORDINALITY AS sent (id, key, at, only_for, body, place)
    ) e WHERE EXISTS (SELECT FROM webhook w WHERE ${IS_FOR_WEBHOOK}) ORDER BY place ON CONFLICT DO NOTHING`,
  values: [
    topic,
    ...(['id', 'key', 'at', 'onlyFor', 'body'] as const).map((name) => events.map((event) => event[name])),
  ],
});
