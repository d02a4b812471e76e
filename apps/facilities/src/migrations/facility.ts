import { migration } from '@tallyhouse/database';

export const facilityMigration = migration(
  'Facility1797800000010',
  `
  CREATE TABLE facility (
    seq integer PRIMARY KEY,
    id text NOT NULL UNIQUE,
    created_at timestamptz NOT NULL,
    created_by integer NOT NULL,
    updated_at timestamptz NOT NULL,
    updated_by integer NOT NULL,
    name text NOT NULL,
    parent integer,
    system boolean NOT NULL,
    status text NOT NULL,
    allow_negative_stock boolean NOT NULL,
    tracking text NOT NULL,
    quarantine boolean NOT NULL,
    address jsonb,
    uses text[] NOT NULL
  );
  CREATE INDEX ON facility (parent);
  CREATE INDEX ON facility (name NULLS FIRST, seq);
  CREATE INDEX ON facility USING gin (name gin_trgm_ops);
  `,
);
