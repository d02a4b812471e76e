import type { Queryable, Statement } from '@tallyhouse/database';
import { IS_FOR_WEBHOOK } from '../event/event.store';
import type { Secrets } from '../sending/signature';
import type { Attempt, Lane } from './delivery';

const EVENTS_PER_TURN = 1000;
export const ATTEMPTS_KEPT = 10;

/** Spelled as the index has it. */
export const IS_OPEN = `status IN ('DELIVERY_WAITING', 'DELIVERY_FAILING')`;

/** A delivery that is first in its lane, with all that sending it takes. */
export interface Due extends Lane, Secrets {
  id: number;
  tries: number;
  /** Above zero if it is not due yet. It then comes without its body. */
  waitMs: number;
  eventId: string;
  body: string;
  url: string;
}

export interface Result extends Lane {
  id: number;
  attempt: Attempt;
  /** Until the next attempt. Null if the receiver took it. */
  pauseMs: number | null;
}

export const run = <Row>(db: Queryable, { sql, values }: Statement): Promise<Row[]> => db.query(sql, values);

export const openQueue = (webhook: string): Statement => ({
  sql: 'INSERT INTO queue (webhook, position) SELECT $1, coalesce(max(seq), 0) FROM event',
  values: [webhook],
});

export const lockQueue = (webhook: string): Statement => ({
  sql: 'SELECT FROM queue WHERE webhook = $1 FOR UPDATE',
  values: [webhook],
});

/** Makes the oldest open delivery of each lane due, unless it already has its time. */
export const advance = (webhook: string, lanes: Lane[]): Statement => ({
  sql: `UPDATE delivery SET due_at = now() WHERE due_at IS NULL AND id = ANY(ARRAY(
      SELECT (SELECT id FROM delivery WHERE webhook = $1 AND topic = lane.topic AND key = lane.key AND ${IS_OPEN} ORDER BY id LIMIT 1)
      FROM (SELECT DISTINCT * FROM unnest($2::text[], $3::text[]) AS sent (topic, key)) lane))`,
  values: [webhook, lanes.map(({ topic }) => topic), lanes.map(({ key }) => key)],
});

export const retryNow = (webhook: string): Statement[] => [
  lockQueue(webhook),
  { sql: 'UPDATE delivery SET due_at = now() WHERE webhook = $1 AND due_at > now()', values: [webhook] },
];

export const skipAll = (webhook: string): Statement => ({
  sql: `UPDATE delivery SET status = 'DELIVERY_SKIPPED', due_at = NULL WHERE webhook = $1 AND ${IS_OPEN}`,
  values: [webhook],
});

export const skip = (id: number): Statement => ({
  sql: `UPDATE delivery SET status = 'DELIVERY_SKIPPED', due_at = NULL WHERE id = $1 AND ${IS_OPEN}`,
  values: [id],
});

/** Has the events from this one on made into deliveries again. */
export const rewind = (webhook: string, event: number): Statement => ({
  sql: 'UPDATE queue SET position = least(position, $2::bigint - 1) WHERE webhook = $1',
  values: [webhook, event],
});

/**
 * Makes the webhook's next events into deliveries. In a replay, these take the place of any that are still open, so
 * that a lane does not go through the same events twice.
 */
export async function fill(tx: Queryable, webhook: string): Promise<{ lanes: Lane[]; isFull: boolean }> {
  const lanes = await tx.query<Lane>(
    `WITH next AS (
       SELECT e.* FROM webhook w, unnest(w.topics) AS wanted (topic), LATERAL (
         SELECT seq, topic, key FROM event e
         WHERE e.topic = wanted.topic AND e.seq > (SELECT position FROM queue WHERE webhook = $1) AND ${IS_FOR_WEBHOOK}
         ORDER BY seq LIMIT ${EVENTS_PER_TURN}
       ) e WHERE w.id = $1 ORDER BY e.seq LIMIT ${EVENTS_PER_TURN}
     ), moved AS (
       UPDATE queue SET position = greatest(position, CASE WHEN (SELECT count(*) FROM next) = ${EVENTS_PER_TURN}
         THEN (SELECT max(seq) FROM next) ELSE (SELECT max(seq) FROM event) END) WHERE webhook = $1
     ), replaced AS (
       DELETE FROM delivery WHERE id = ANY(ARRAY(
         SELECT d.id FROM next, LATERAL (SELECT id, webhook, status FROM delivery WHERE event = next.seq OFFSET 0) d
         WHERE webhook = $1 AND ${IS_OPEN}))
     )
     INSERT INTO delivery (webhook, event, topic, key) SELECT $1, * FROM next ORDER BY seq RETURNING topic, key`,
    [webhook],
  );
  return { lanes, isFull: lanes.length === EVENTS_PER_TURN };
}

/** A delivery that was skipped while it was under way stays so, unless it arrived. */
export const record = (webhook: string, results: Result[]): Statement => ({
  sql: `WITH result AS (SELECT * FROM jsonb_to_recordset($2) AS sent (id bigint, attempt jsonb, "pauseMs" integer)),
      noted AS (UPDATE queue SET delivered_at = now() WHERE webhook = $1 AND EXISTS (SELECT FROM result WHERE "pauseMs" IS NULL))
    UPDATE delivery d SET
      tries = tries + 1,
      attempts = jsonb_build_array(attempt) || (attempts - ${ATTEMPTS_KEPT - 1}),
      status = CASE WHEN "pauseMs" IS NULL THEN 'DELIVERY_DELIVERED' WHEN ${IS_OPEN} THEN 'DELIVERY_FAILING' ELSE status END,
      due_at = CASE WHEN ${IS_OPEN} THEN now() + "pauseMs" * interval '1 millisecond' END
    FROM result WHERE d.id = result.id AND d.id = ANY($3)`,
  values: [webhook, JSON.stringify(results), results.map(({ id }) => id)],
});

/** The next deliveries of an active webhook, outside the `busy` lanes. */
export function nextDue(db: Queryable, webhook: string, busy: Lane[], limit: number): Promise<Due[]> {
  return db.query(
    `SELECT d.id, d.topic, d.key, d.tries, e.id AS "eventId", CASE WHEN d.due_at <= now() THEN e.body END AS body,
       ceil(extract(epoch FROM d.due_at - now()) * 1000)::float8 AS "waitMs",
       w.url, w.secret, w.old_secret AS "oldSecret", w.overlap_ends_at AS "overlapEndsAt"
     FROM webhook w, (
       SELECT * FROM delivery WHERE webhook = $1 AND due_at IS NOT NULL
         AND (topic, key) NOT IN (SELECT * FROM unnest($2::text[], $3::text[]))
       ORDER BY due_at, id LIMIT $4
     ) d, LATERAL (SELECT id, body FROM event WHERE seq = d.event LIMIT 1) e
     WHERE w.id = $1 AND w.status = 'WEBHOOK_ACTIVE' ORDER BY d.due_at, d.id`,
    [webhook, busy.map(({ topic }) => topic), busy.map(({ key }) => key), limit],
  );
}
