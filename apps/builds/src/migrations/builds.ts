import { migration } from '@tallyhouse/database';

const DOCUMENT = `
  seq integer PRIMARY KEY,
  id text NOT NULL UNIQUE,
  created_at timestamptz NOT NULL,
  created_by integer NOT NULL,
  updated_at timestamptz NOT NULL,
  updated_by integer NOT NULL`;

export const buildsMigration = migration(
  'Builds1797800000010',
  `
  CREATE TABLE bom (${DOCUMENT}, product integer NOT NULL UNIQUE, lines jsonb NOT NULL, consumes integer[] NOT NULL);
  CREATE INDEX ON bom USING gin (consumes);
  CREATE INDEX ON bom USING gin (id gin_trgm_ops);
  CREATE INDEX ON bom (id NULLS FIRST, seq);
  CREATE INDEX ON bom (created_at NULLS FIRST, seq);
  CREATE INDEX ON bom (updated_at NULLS FIRST, seq);

  CREATE TABLE build (
    ${DOCUMENT},
    status text NOT NULL,
    description text,
    product integer NOT NULL,
    quantity numeric NOT NULL,
    quantity_produced numeric,
    facility integer NOT NULL,
    sublocation integer,
    packing text NOT NULL,
    lot text,
    lot_label text,
    expires_on date,
    made_on date,
    components jsonb NOT NULL,
    consumes integer[] NOT NULL,
    follows_bom boolean NOT NULL,
    bom_at_start jsonb,
    labor_cost numeric NOT NULL,
    overhead_cost numeric NOT NULL,
    start_date_estimated timestamptz,
    complete_date_estimated timestamptz,
    start_date_actual timestamptz,
    complete_date_actual timestamptz,
    cancel_date timestamptz,
    started jsonb,
    completed jsonb,
    canceled jsonb
  );
  CREATE INDEX ON build (lpad(id, greatest(length(id), 12)) NULLS FIRST, seq);
  CREATE INDEX ON build (lower(id));
  CREATE INDEX ON build (status NULLS FIRST, seq);
  CREATE INDEX ON build (array_position('{PRUN_CREATED,PRUN_STARTED,PRUN_COMPLETED,PRUN_CANCELLED}'::text[], status) NULLS FIRST, seq);
  CREATE INDEX ON build (left(description, 200) NULLS FIRST, seq);
  CREATE INDEX ON build (lot NULLS FIRST, seq);
  CREATE INDEX ON build (lot_label NULLS FIRST, seq);
  CREATE INDEX ON build (start_date_estimated NULLS FIRST, seq);
  CREATE INDEX ON build (complete_date_estimated NULLS FIRST, seq);
  CREATE INDEX ON build (start_date_actual NULLS FIRST, seq);
  CREATE INDEX ON build (complete_date_actual NULLS FIRST, seq);
  CREATE INDEX ON build (cancel_date NULLS FIRST, seq);
  CREATE INDEX ON build (created_at NULLS FIRST, seq);
  CREATE INDEX ON build (updated_at NULLS FIRST, seq);
  CREATE INDEX ON build (product);
  CREATE INDEX ON build (facility);
  CREATE INDEX ON build (coalesce(sublocation, facility));
  CREATE INDEX ON build USING gin (consumes);
  CREATE INDEX ON build USING gin ((id || ' ' || coalesce(description, '') || ' ' || coalesce(lot, '')) gin_trgm_ops);
  `,
);
