import { migration } from '@tallyhouse/database';

export const webhooksMigration = migration(
  'Webhooks1798000007001',
  `
  CREATE TABLE webhook (
    seq integer PRIMARY KEY,
    id text NOT NULL UNIQUE,
    created_at timestamptz NOT NULL,
    created_by integer NOT NULL,
    updated_at timestamptz NOT NULL,
    updated_by integer NOT NULL,
    url text NOT NULL,
    name text,
    status text NOT NULL,
    topics text[] NOT NULL,
    since jsonb NOT NULL,
    secret text,
    old_secret text,
    overlap_ends_at timestamptz
  );

  CREATE TABLE event (
    seq bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id text NOT NULL UNIQUE,
    topic text NOT NULL,
    key text NOT NULL,
    at timestamptz NOT NULL,
    only_for text,
    body text NOT NULL
  );
  CREATE INDEX ON event (topic, seq);
  CREATE INDEX ON event (at);

  -- Events up to "position" have been made into deliveries. Whatever changes a webhook's deliveries locks its row here.
  CREATE TABLE queue (
    webhook text PRIMARY KEY,
    position bigint NOT NULL,
    delivered_at timestamptz,
    expired bigint NOT NULL DEFAULT 0
  );

  -- Of the waiting deliveries of one topic and key, only the oldest has a "due_at".
  CREATE TABLE delivery (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    webhook text NOT NULL,
    event bigint NOT NULL,
    topic text NOT NULL,
    key text NOT NULL,
    queued_at timestamptz NOT NULL DEFAULT now(),
    status text NOT NULL DEFAULT 'DELIVERY_WAITING',
    due_at timestamptz,
    tries integer NOT NULL DEFAULT 0,
    attempts jsonb NOT NULL DEFAULT '[]'
  ) WITH (autovacuum_vacuum_scale_factor = 0.02);
  CREATE INDEX ON delivery (webhook, id);
  CREATE INDEX ON delivery (event);
  CREATE INDEX ON delivery (webhook, topic, key, id) WHERE status IN ('DELIVERY_WAITING', 'DELIVERY_FAILING');
  CREATE INDEX ON delivery (webhook, due_at, id) WHERE due_at IS NOT NULL;

  CREATE TABLE state_request (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    webhook text NOT NULL,
    topic text NOT NULL,
    after bigint NOT NULL,
    UNIQUE (webhook, topic)
  );
  `,
);
