import { migration } from '@tallyhouse/database';

export const outboxMigration = migration(
  'Outbox1797800000001',
  `
  CREATE TABLE outbox (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    topic text NOT NULL,
    key text NOT NULL,
    value text STORAGE EXTERNAL NOT NULL
  ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 2000, vacuum_truncate = false);

  CREATE TABLE sent (
    seq bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id bigint NOT NULL,
    topic text NOT NULL,
    key text NOT NULL,
    value text STORAGE EXTERNAL NOT NULL
  ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 2000, vacuum_truncate = false);

  -- Empty until a restore, which begins a new history: a broker may still hold messages from after the backup.
  CREATE TABLE history (id text PRIMARY KEY);

  CREATE TABLE dead_letter (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    topic text NOT NULL,
    key bytea NOT NULL,
    value bytea NOT NULL,
    error text NOT NULL,
    at timestamptz NOT NULL DEFAULT now()
  );
  CREATE UNIQUE INDEX ON dead_letter (topic, sha256(key), sha256(value));
  `,
);
