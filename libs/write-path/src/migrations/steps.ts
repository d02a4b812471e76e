import { migration } from '@tallyhouse/database';

export const stepsMigration = migration(
  'Steps1797800000003',
  `
  CREATE TABLE counter (name text PRIMARY KEY, value bigint NOT NULL) WITH (fillfactor = 20);

  -- A step that awaits its verdict holds one row per document or name that it claims. One of them has its body.
  CREATE TABLE pending (
    claim text PRIMARY KEY,
    step uuid NOT NULL,
    body text STORAGE EXTERNAL,
    since timestamptz NOT NULL DEFAULT now()
  ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 2000, vacuum_truncate = false);
  CREATE INDEX ON pending (step);

  CREATE TABLE request (
    key text PRIMARY KEY,
    hash text NOT NULL,
    step uuid NOT NULL,
    result jsonb NOT NULL,
    at timestamptz NOT NULL DEFAULT now()
  );

  -- Verdicts for requests that wait on another replica. They are dropped after a minute.
  CREATE UNLOGGED TABLE handover (step uuid PRIMARY KEY, result jsonb NOT NULL, at timestamptz NOT NULL DEFAULT now());
  CREATE INDEX ON handover (at);
  `,
);
