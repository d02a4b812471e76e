import { collection, field, objectType } from '@tallyhouse/collections';
import type { Instant } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { type Attempt, type Delivery, STATUSES } from './delivery';
import { ATTEMPTS_KEPT } from './delivery.store';

interface Row extends Delivery {
  eventId: string;
  eventAt: Instant;
}

const attemptType = objectType<Attempt>('WebhookAttempt', 'One request to a receiver, and its answer.', {
  at: field.timestamp('When', 'When it was sent.'),
  httpStatus: field.plain('Int', 'HTTP status', "The answer's status, or null if none came.", {
    get: (row) => row.status,
  }),
  answer: field.text('Answer', "The first 1,000 bytes of the answer's body, or why no answer came.", { cost: true }),
  milliseconds: field.plain('Int', 'Time taken', 'How long it took.', { get: (row) => row.ms }),
});

function bodyOf({ event }: Row, context: Context): Promise<string | undefined> {
  return context.load('event body', event, async (events) => {
    const rows = await context.database.query<{ seq: number; body: string }>(
      'SELECT seq, body FROM event WHERE seq = ANY($1)',
      [events],
    );
    return new Map(rows.map(({ seq, body }) => [seq, body]));
  });
}

export const deliveryCollection = collection<Row>({
  name: 'webhookDelivery',
  about: 'One event on its way to one webhook, for an admin. A replay makes new deliveries.',
  role: 'admin',
  numericId: true,
  from: 'delivery t LEFT JOIN event e ON e.seq = t.event',
  select: `t.id, t.webhook, t.event, t.topic, t.key, t.queued_at AS "queuedAt", t.status, t.due_at AS "dueAt", t.tries, t.attempts,
    e.id AS "eventId", e.at AS "eventAt"`,
  order: ['t.id'],
  fields: {
    webhookDeliveryId: field.text('Delivery ID', 'Its number.', { get: (row) => String(row.id), sort: 't.id' }),
    webhook: field.relation('Webhook', 'Webhook', 'Where it goes.', { column: 't.webhook', filter: true }),
    topic: field.text('Topic', "The event's topic.", { column: 't.topic', filter: true }),
    subject: field.text('Key', "The event's key, such as a SKU. Events of one topic and key arrive in order.", {
      get: (row) => row.key,
      column: 't.key',
      filter: true,
    }),
    eventId: field.text('Event ID', "The event's id, which is sent as `webhook-id`.", { column: 'e.id', filter: true }),
    eventAt: field.timestamp('Event time', 'When the event was made.', { column: 'e.at', filter: true }),
    body: field.text('Event', 'The CloudEvent, exactly as it is sent.', { get: bodyOf, cost: true }),
    status: field.option('Status', 'How far it has got.', STATUSES, { column: 't.status', filter: true }),
    queuedAt: field.timestamp('Queued', 'When it was made.', { column: 't.queued_at', filter: true }),
    nextAttemptAt: field.timestamp(
      'Next attempt',
      'The earliest that it is tried next. Null when it is done, or waits behind another of its key.',
      { get: (row) => row.dueAt },
    ),
    attemptCount: field.plain('Int', 'Attempts', 'How often it has been sent.', { get: (row) => row.tries }),
    attemptList: field.list(attemptType, 'Attempts', `Its latest ${ATTEMPTS_KEPT} attempts, newest first.`, {
      get: (row) => row.attempts,
    }),
  },
  search: { text: 't.key' },
  metricScope: { date: 't.queued_at' },
});
