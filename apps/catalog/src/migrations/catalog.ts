import { migration } from '@tallyhouse/database';

const DOCUMENT = `
  seq integer PRIMARY KEY, id text NOT NULL UNIQUE,
  created_at timestamptz NOT NULL, created_by integer NOT NULL, updated_at timestamptz NOT NULL, updated_by integer NOT NULL`;

export const catalogMigration = migration(
  'Catalog1797800000010',
  `
  CREATE TABLE product (
    ${DOCUMENT},
    title text,
    description text,
    status text NOT NULL,
    category text,
    manufacturer text,
    packing text NOT NULL,
    item_price numeric,
    standard_cost numeric,
    weight numeric,
    weight_unit text NOT NULL,
    cbm numeric,
    neq numeric,
    barcodes text[] NOT NULL,
    custom_fields jsonb NOT NULL
  );
  CREATE INDEX ON product (title NULLS FIRST, seq);
  CREATE INDEX ON product (lower(category));
  CREATE INDEX ON product (lower(manufacturer));
  CREATE INDEX ON product USING gin (
    (coalesce(description, '') || ' ' || coalesce(category, '') || ' ' || coalesce(manufacturer, '')) gin_trgm_ops
  );

  CREATE TABLE party (
    ${DOCUMENT},
    name text NOT NULL,
    roles text[] NOT NULL,
    status text NOT NULL,
    email text,
    phone text,
    addresses jsonb NOT NULL
  );
  CREATE INDEX ON party (name NULLS FIRST, seq);
  CREATE INDEX ON party USING gin ((name || ' ' || coalesce(email, '')) gin_trgm_ops);

  CREATE TABLE short_code (${DOCUMENT}, product integer NOT NULL, packing text NOT NULL, lot text NOT NULL);
  CREATE INDEX ON short_code (product);
  `,
);
