import { migration } from '@tallyhouse/database';

const DOCUMENT = `
  seq integer PRIMARY KEY,
  id text NOT NULL UNIQUE,
  created_at timestamptz NOT NULL,
  created_by integer NOT NULL,
  updated_at timestamptz NOT NULL,
  updated_by integer NOT NULL`;

export const variancesMigration = migration(
  'Variances1797800000010',
  `
  CREATE TABLE variance (
    ${DOCUMENT},
    type text NOT NULL,
    status text NOT NULL,
    facility integer NOT NULL,
    order_id text,
    note text,
    lines jsonb NOT NULL,
    products integer[] NOT NULL,
    facilities integer[] NOT NULL,
    reasons text[] NOT NULL,
    search_text text NOT NULL,
    chosen_date timestamptz,
    date timestamptz NOT NULL,
    edited_by integer NOT NULL,
    approved jsonb,
    approve_date timestamptz,
    committed jsonb,
    canceled jsonb,
    cancel_date timestamptz
  );
  CREATE INDEX ON variance (lpad(id, greatest(length(id), 12)) NULLS FIRST, seq);
  CREATE INDEX ON variance (lower(id));
  CREATE INDEX ON variance (left(note, 200) NULLS FIRST, seq);
  CREATE INDEX ON variance (date NULLS FIRST, seq);
  CREATE INDEX ON variance (created_at NULLS FIRST, seq);
  CREATE INDEX ON variance (updated_at NULLS FIRST, seq);
  CREATE INDEX ON variance (status, seq);
  CREATE INDEX ON variance (type, seq);
  CREATE INDEX ON variance (facility);
  CREATE INDEX ON variance (seq) WHERE approved IS NOT NULL;
  CREATE INDEX ON variance (order_id) WHERE order_id IS NOT NULL;
  CREATE INDEX ON variance USING gin (products);
  CREATE INDEX ON variance USING gin (facilities);
  CREATE INDEX ON variance USING gin (reasons);
  CREATE INDEX ON variance USING gin (search_text gin_trgm_ops);

  CREATE TABLE reason_code (${DOCUMENT}, types text[] NOT NULL);
  INSERT INTO reason_code
  SELECT seq, id, now(), 0, now(), 0, types::text[] FROM (VALUES
    (1, 'Lost', '{SINGLE,FACILITY,FACILITY_COUNT}'),
    (2, 'Found', '{SINGLE,FACILITY,FACILITY_COUNT}'),
    (3, 'Damaged', '{SINGLE,FACILITY,FACILITY_COUNT}'),
    (4, 'Spoiled', '{SINGLE,FACILITY,FACILITY_COUNT}'),
    (5, 'Integration', '{SINGLE,FACILITY,FACILITY_COUNT}'),
    (6, 'Count adjustment', '{SINGLE,FACILITY,FACILITY_COUNT}'),
    (7, 'Opening stock', '{SINGLE,FACILITY,FACILITY_COUNT}'),
    (8, 'Stolen', '{SINGLE,FACILITY,FACILITY_COUNT}'),
    (9, 'Data entry correction', '{SINGLE,FACILITY,FACILITY_COUNT}'),
    (10, 'Sample', '{SINGLE,FACILITY}'),
    (11, 'Internal use', '{SINGLE,FACILITY}')
  ) defaults (seq, id, types);

  CREATE TABLE average_cost_change (
    ${DOCUMENT},
    status text NOT NULL,
    product integer NOT NULL,
    average_cost numeric NOT NULL,
    note text,
    date timestamptz NOT NULL,
    canceled jsonb,
    cancel_date timestamptz
  );
  CREATE INDEX ON average_cost_change (product);
  CREATE INDEX ON average_cost_change (lower(id));
  CREATE INDEX ON average_cost_change (status, seq);
  CREATE INDEX ON average_cost_change (date NULLS FIRST, seq);
  CREATE INDEX ON average_cost_change (created_at NULLS FIRST, seq);
  CREATE INDEX ON average_cost_change (updated_at NULLS FIRST, seq);
  CREATE INDEX ON average_cost_change USING gin ((id || ' ' || coalesce(note, '')) gin_trgm_ops);
  `,
);
