import { migration } from '@tallyhouse/database';

export const orderMigration = migration(
  'Order1797800000010',
  `
  CREATE TABLE "order" (
    seq integer PRIMARY KEY,
    id text NOT NULL UNIQUE,
    created_at timestamptz NOT NULL,
    created_by integer NOT NULL,
    updated_at timestamptz NOT NULL,
    updated_by integer NOT NULL,
    type text NOT NULL,
    status text NOT NULL,
    order_date timestamptz NOT NULL,
    due_date timestamptz,
    commit_date timestamptz,
    close_date timestamptz,
    party integer,
    origin integer,
    destination integer,
    allow_backorder boolean NOT NULL,
    reference text,
    private_notes text,
    public_notes text,
    lines jsonb NOT NULL,
    line_ids text[] NOT NULL,
    products integer[] NOT NULL,
    subtotal numeric NOT NULL,
    total_units numeric NOT NULL,
    stamps jsonb NOT NULL
  );
  CREATE INDEX ON "order" (id NULLS FIRST, seq);
  CREATE INDEX ON "order" (lower(id));
  CREATE INDEX ON "order" (lower(reference));
  CREATE INDEX ON "order" (type NULLS FIRST, seq);
  CREATE INDEX ON "order" (status NULLS FIRST, seq);
  CREATE INDEX ON "order" (order_date NULLS FIRST, seq);
  CREATE INDEX ON "order" (due_date NULLS FIRST, seq);
  CREATE INDEX ON "order" (subtotal NULLS FIRST, seq);
  CREATE INDEX ON "order" (total_units NULLS FIRST, seq);
  CREATE INDEX ON "order" (created_at NULLS FIRST, seq);
  CREATE INDEX ON "order" (updated_at NULLS FIRST, seq);
  CREATE INDEX ON "order" (party);
  CREATE INDEX ON "order" (origin);
  CREATE INDEX ON "order" (destination);
  CREATE INDEX ON "order" USING gin (products);
  CREATE INDEX ON "order" USING gin (line_ids);
  CREATE INDEX ON "order" USING gin (
    (id || ' ' || coalesce(reference, '') || ' ' || coalesce(private_notes, '') || ' ' || coalesce(public_notes, '')) gin_trgm_ops
  );
  `,
);
