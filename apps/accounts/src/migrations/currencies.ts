import { migration } from '@tallyhouse/database';

export const currenciesMigration = migration(
  'Currencies1798000003001',
  `
  ALTER TABLE company
    ADD currency text NOT NULL DEFAULT 'USD',
    ADD address jsonb,
    ADD email text,
    ADD phone text,
    ADD tax_id text,
    ADD logo text;
  CREATE TABLE exchange_rate (
    seq integer PRIMARY KEY,
    id text NOT NULL UNIQUE,
    created_at timestamptz NOT NULL,
    created_by integer NOT NULL,
    updated_at timestamptz NOT NULL,
    updated_by integer NOT NULL,
    currency text NOT NULL,
    day text NOT NULL,
    rate numeric
  );
  CREATE INDEX ON exchange_rate (currency NULLS FIRST, seq);
  CREATE INDEX ON exchange_rate (day NULLS FIRST, seq);
  CREATE INDEX ON exchange_rate (created_at NULLS FIRST, seq);
  CREATE INDEX ON exchange_rate (updated_at NULLS FIRST, seq);
  `,
);
