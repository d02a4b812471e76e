import { migration } from '@tallyhouse/database';

const DOCUMENT = `
  seq integer PRIMARY KEY, id text NOT NULL UNIQUE,
  created_at timestamptz NOT NULL, created_by integer NOT NULL, updated_at timestamptz NOT NULL, updated_by integer NOT NULL`;

const auditIndexes = (table: string): string => `
  CREATE INDEX ON ${table} (created_at NULLS FIRST, seq);
  CREATE INDEX ON ${table} (updated_at NULLS FIRST, seq);`;

export const returnsMigration = migration(
  'Returns1797800000010',
  `
  CREATE TABLE customer_return (
    ${DOCUMENT},
    status text NOT NULL,
    return_date timestamptz NOT NULL,
    close_date timestamptz,
    customer integer,
    order_id text,
    sale text,
    location integer NOT NULL,
    notes text,
    public_notes text,
    lines jsonb NOT NULL,
    products integer[] NOT NULL,
    reasons text[] NOT NULL,
    subtotal numeric NOT NULL,
    total_units numeric NOT NULL,
    attachments jsonb NOT NULL,
    stamps jsonb NOT NULL
  );
  ${auditIndexes('customer_return')}
  CREATE INDEX ON customer_return (id NULLS FIRST, seq);
  CREATE INDEX ON customer_return (lower(id));
  CREATE INDEX ON customer_return (status NULLS FIRST, seq);
  CREATE INDEX ON customer_return (return_date NULLS FIRST, seq);
  CREATE INDEX ON customer_return (subtotal NULLS FIRST, seq);
  CREATE INDEX ON customer_return (total_units NULLS FIRST, seq);
  CREATE INDEX ON customer_return (customer);
  CREATE INDEX ON customer_return (order_id);
  CREATE INDEX ON customer_return (sale);
  CREATE INDEX ON customer_return (location);
  CREATE INDEX ON customer_return (seq) WHERE attachments <> '[]';
  CREATE INDEX ON customer_return USING gin (products);
  CREATE INDEX ON customer_return USING gin (reasons);
  CREATE INDEX ON customer_return USING gin ((
    id || ' ' || coalesce(order_id, '') || ' ' || coalesce(sale, '') || ' ' || coalesce(notes, '') || ' ' ||
    coalesce(public_notes, '') || ' ' || jsonb_path_query_array(lines, '$[*].reason ? (@ != null)')::text
  ) gin_trgm_ops);

  CREATE TABLE attachment (id text PRIMARY KEY, return_id text NOT NULL, content bytea STORAGE EXTERNAL NOT NULL);

  CREATE TABLE purchase_return (
    ${DOCUMENT},
    status text NOT NULL,
    supplier integer NOT NULL,
    reference text,
    lines jsonb NOT NULL,
    line_ids text[] NOT NULL,
    products integer[] NOT NULL,
    total_units numeric NOT NULL,
    approve_date timestamptz,
    cancel_date timestamptz,
    stamps jsonb NOT NULL
  );
  ${auditIndexes('purchase_return')}
  CREATE INDEX ON purchase_return (status NULLS FIRST, seq);
  CREATE INDEX ON purchase_return (reference NULLS FIRST, seq);
  CREATE INDEX ON purchase_return (total_units NULLS FIRST, seq);
  CREATE INDEX ON purchase_return (approve_date NULLS FIRST, seq);
  CREATE INDEX ON purchase_return (lower(reference));
  CREATE INDEX ON purchase_return (supplier);
  CREATE INDEX ON purchase_return USING gin (products);
  CREATE INDEX ON purchase_return USING gin (line_ids);
  CREATE INDEX ON purchase_return USING gin ((id || ' ' || coalesce(reference, '')) gin_trgm_ops);

  CREATE TABLE allocation (
    ${DOCUMENT},
    name text,
    method text NOT NULL,
    service_code text,
    location integer NOT NULL,
    shipping_address jsonb,
    source text,
    lines jsonb NOT NULL,
    line_ids text[] NOT NULL,
    moves jsonb NOT NULL
  );
  ${auditIndexes('allocation')}
  CREATE INDEX ON allocation (source);
  CREATE INDEX ON allocation (location);
  CREATE INDEX ON allocation (lower(name));
  CREATE INDEX ON allocation USING gin (line_ids);
  CREATE INDEX ON allocation USING gin ((id || ' ' || coalesce(name, '')) gin_trgm_ops);
  `,
);
