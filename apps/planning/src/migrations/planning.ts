import { migration } from '@tallyhouse/database';

export const planningMigration = migration(
  'Planning1798000005003',
  `
  CREATE TABLE reorder_rule (
    seq integer PRIMARY KEY, id text NOT NULL UNIQUE,
    created_at timestamptz NOT NULL, created_by integer NOT NULL, updated_at timestamptz NOT NULL, updated_by integer NOT NULL,
    product integer NOT NULL,
    location integer,
    method text NOT NULL,
    minimum numeric,
    maximum numeric,
    safety_days integer,
    cover_days integer,
    service_level numeric,
    removed boolean NOT NULL
  );
  CREATE UNIQUE INDEX ON reorder_rule (product, coalesce(location, 0));

  -- The rest is a copy of what the ledger holds. Without its row in copy_state, it is made again.
  CREATE TABLE copy_state (only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row), epoch uuid NOT NULL, time_zone text NOT NULL, revision bigint);
  CREATE TABLE copied_product (product integer PRIMARY KEY, revision bigint NOT NULL, last_purchase jsonb) WITH (fillfactor = 70);
  CREATE TABLE product_day (
    product integer, day integer, location integer, demand float8 NOT NULL, net float8 NOT NULL,
    PRIMARY KEY (product, day, location)
  );
  CREATE TABLE delivery (
    product integer NOT NULL, at timestamptz NOT NULL, order_id text NOT NULL, supplier integer NOT NULL, days integer NOT NULL, units float8 NOT NULL
  );
  CREATE INDEX ON delivery (product, at);
  `,
);
