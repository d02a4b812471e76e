import { type Field, collection, field, filter } from '@tallyhouse/collections';
import { auditFields, numberField } from '@tallyhouse/document-fields';
import type { Instant } from '@tallyhouse/domain';
import { IS_OPEN } from '../delivery/delivery.store';
import { webhooks } from './webhook.document';
import { STATUSES, Webhook } from './webhook.entity';

interface Row extends Webhook {
  deliveredAt: Instant | null;
  expired: number;
  sendingState: boolean;
}

function countField(label: string, about: string, condition: string): Field<Row> {
  return field.quantity<Row>(label, about, {
    get: (row, context) =>
      context.load(label, row.id, async (ids) => {
        const rows = await context.database.query<{ id: string; count: number }>(
          `SELECT id, (SELECT count(*) FROM delivery WHERE webhook = asked.id AND ${condition}) FROM unnest($1::text[]) AS asked (id)`,
          [ids],
        );
        return new Map(rows.map(({ id, count }) => [id, count]));
      }),
  });
}

export const webhookCollection = collection<Row>({
  name: 'webhook',
  about: 'An address that gets the events of some public topics, for an admin.',
  role: 'admin',
  entity: Webhook,
  from: 'webhook t JOIN queue q ON q.webhook = t.id',
  select:
    'q.delivered_at AS "deliveredAt", q.expired, EXISTS (SELECT FROM state_request WHERE webhook = t.id) AS "sendingState"',
  fields: {
    webhookId: numberField('Webhook ID'),
    name: field.text('Name', 'What it is for.', { column: 't.name', sort: true, filter: true }),
    url: field.text('Address', 'Where each event is posted.', { column: 't.url', sort: true }),
    topics: field.plain('[String!]', 'Topics', 'The public topics that it gets.'),
    status: field.option('Status', 'A paused webhook collects deliveries, and sends none.', STATUSES, {
      column: 't.status',
      filter: true,
    }),
    waitingCount: countField(
      'Waiting',
      'How many of its deliveries have not arrived yet, the failing ones included.',
      IS_OPEN,
    ),
    failingCount: countField(
      'Failing',
      'How many of its deliveries failed at their last attempt.',
      `due_at IS NOT NULL AND status = 'DELIVERY_FAILING'`,
    ),
    expiredCount: field.quantity('Expired', 'How many deliveries have grown too old to keep before they arrived.', {
      get: (row) => row.expired,
    }),
    lastDeliveredAt: field.timestamp('Last delivered', 'When its receiver last took an event.', {
      get: (row) => row.deliveredAt,
    }),
    sendingState: field.flag('Sending state', 'Whether a current state that was asked for is still being gathered.'),
    overlapEndsAt: field.timestamp('Old secret ends', 'Until when the secret before the last rotation signs too.'),
    ...auditFields(webhooks),
  },
  filters: {
    topic: filter.anyOf(
      'Topic',
      'Keeps the webhooks that get one of these topics.',
      (values) => `t.topics && ${values}::text[]`,
      (sent) => sent,
    ),
  },
  search: { text: `coalesce(t.name, '') || ' ' || t.url` },
  metricScope: { date: 't.created_at' },
});
