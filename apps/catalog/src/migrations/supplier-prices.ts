import { migration } from '@tallyhouse/database';

export const supplierPricesMigration = migration(
  'SupplierPrices1798000005001',
  `
  CREATE TABLE supplier_price (
    seq integer PRIMARY KEY, id text NOT NULL UNIQUE,
    created_at timestamptz NOT NULL, created_by integer NOT NULL, updated_at timestamptz NOT NULL, updated_by integer NOT NULL,
    product integer NOT NULL,
    supplier integer NOT NULL,
    rank integer NOT NULL,
    supplier_sku text,
    currency text,
    price_breaks jsonb NOT NULL,
    minimum_quantity numeric,
    multiple numeric,
    lead_days integer,
    removed boolean NOT NULL,
    UNIQUE (product, supplier)
  );
  CREATE INDEX ON supplier_price (supplier);
  `,
);
