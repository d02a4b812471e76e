import { migration } from '@tallyhouse/database';

export const costMethodsMigration = migration(
  'CostMethods1798000001010',
  String.raw`ALTER TABLE product ADD cost_method text NOT NULL DEFAULT 'AVERAGE', ADD opening jsonb;
  CREATE TABLE cost_method_change (
    seq integer PRIMARY KEY,
    id text NOT NULL UNIQUE,
    created_at timestamptz NOT NULL,
    created_by integer NOT NULL,
    updated_at timestamptz NOT NULL,
    updated_by integer NOT NULL,
    status text NOT NULL,
    product integer NOT NULL,
    method text NOT NULL,
    standard_cost numeric,
    note text,
    date timestamptz NOT NULL,
    canceled jsonb,
    cancel_date timestamptz
  );
  CREATE INDEX ON cost_method_change (product, date, seq);
  CREATE INDEX ON cost_method_change (lower(id));
  CREATE INDEX ON cost_method_change (
    regexp_replace(regexp_replace(id, '[0-9]+', '00000000000\&', 'g'), '0*([0-9]{12,})', '\1', 'g') NULLS FIRST, seq
  );
  CREATE INDEX ON cost_method_change (date NULLS FIRST, seq);
  CREATE INDEX ON cost_method_change (created_at NULLS FIRST, seq);
  CREATE INDEX ON cost_method_change (updated_at NULLS FIRST, seq);
  CREATE INDEX ON cost_method_change USING gin ((id || ' ' || coalesce(note, '')) gin_trgm_ops)`,
);
