import { migration } from '@tallyhouse/database';

const DOCUMENT = `
  seq integer PRIMARY KEY, id text NOT NULL UNIQUE,
  created_at timestamptz NOT NULL, created_by integer NOT NULL, updated_at timestamptz NOT NULL, updated_by integer NOT NULL`;

const FACTS = ['posting', 'entry', 'cancellation', 'price_revision', 'stock_count', 'journal', 'verdict'];

export const ledgerMigration = migration(
  'Ledger1797800000010',
  `
  CREATE TABLE posting (
    id bigint PRIMARY KEY,
    document text NOT NULL,
    type smallint NOT NULL,
    at timestamptz NOT NULL,
    committed_at timestamptz NOT NULL,
    committed_by integer NOT NULL,
    purpose text NOT NULL,
    description text NOT NULL,
    details text,
    order_ref text,
    sale text,
    party integer
  );
  CREATE INDEX ON posting (document);
  CREATE INDEX ON posting (committed_at);
  CREATE INDEX ON posting (committed_by);
  CREATE INDEX ON posting (sale) WHERE sale IS NOT NULL;
  CREATE INDEX ON posting (order_ref) WHERE order_ref IS NOT NULL;

  CREATE TABLE entry (
    id bigint PRIMARY KEY,
    posting bigint NOT NULL,
    at timestamptz NOT NULL,
    line integer NOT NULL,
    product integer NOT NULL,
    facility integer,
    location integer,
    feeds integer,
    stock_type smallint NOT NULL,
    type smallint NOT NULL,
    update_type smallint NOT NULL,
    overdrawn boolean NOT NULL,
    rule text NOT NULL,
    lot text NOT NULL,
    packing text NOT NULL,
    units numeric NOT NULL,
    amount numeric,
    allocated numeric NOT NULL,
    sources bigint[]
  );
  CREATE INDEX ON entry (posting);
  CREATE INDEX ON entry (product, at, id);
  CREATE INDEX ON entry (at, id);
  CREATE INDEX ON entry (facility);
  CREATE INDEX ON entry (type, at, id) WHERE type <> 1000;
  CREATE INDEX ON entry (product, lot) WHERE lot <> '';
  CREATE INDEX ON entry (at) WHERE stock_type = 3;

  CREATE TABLE cancellation (posting bigint PRIMARY KEY, at timestamptz NOT NULL, canceled_by integer NOT NULL);

  CREATE TABLE price_revision (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    entry bigint NOT NULL,
    amount numeric,
    allocated numeric NOT NULL,
    at timestamptz NOT NULL,
    revised_by integer NOT NULL
  );
  CREATE INDEX ON price_revision (entry, id);

  CREATE TABLE stock_count (
    posting bigint NOT NULL,
    line integer NOT NULL,
    document text NOT NULL,
    at timestamptz NOT NULL,
    product integer NOT NULL,
    facility integer NOT NULL,
    lot text NOT NULL,
    packing text NOT NULL,
    units numeric NOT NULL,
    PRIMARY KEY (posting, line)
  );
  CREATE INDEX ON stock_count (product, at);

  CREATE TABLE journal (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    posting bigint,
    at timestamptz NOT NULL,
    recorded_at timestamptz NOT NULL,
    correction boolean NOT NULL,
    debit_role text NOT NULL,
    credit_role text NOT NULL,
    debit_account text NOT NULL,
    credit_account text NOT NULL,
    amount numeric NOT NULL CHECK (amount > 0)
  );
  CREATE INDEX ON journal (posting);
  CREATE INDEX ON journal (at);

  CREATE TABLE verdict (step uuid PRIMARY KEY, verdict jsonb NOT NULL);
  CREATE TABLE period_lock (${DOCUMENT}, through date, locked_until timestamptz, note text);
  CREATE TABLE chart (${DOCUMENT}, accounts jsonb NOT NULL);

  CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS
    $$ BEGIN RAISE EXCEPTION '% is append-only', TG_TABLE_NAME; END $$;
  ${FACTS.map(
    (table) =>
      `CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ${table} EXECUTE FUNCTION refuse_change();`,
  ).join('\n')}
  -- These two are saved by an upsert, which would set off a statement's trigger even when it only inserts.
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON period_lock FOR EACH ROW EXECUTE FUNCTION refuse_change();
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON chart FOR EACH ROW EXECUTE FUNCTION refuse_change();

  -- Derived from the facts above. The key is the order of costing, so a replay reads and writes one range.
  CREATE TABLE entry_cost (
    at timestamptz NOT NULL,
    entry bigint NOT NULL,
    product integer NOT NULL,
    warnings smallint NOT NULL,
    cost numeric NOT NULL,
    change numeric NOT NULL,
    units_after numeric NOT NULL,
    value_after numeric NOT NULL,
    average_value numeric,
    average_units numeric,
    PRIMARY KEY (product, at, entry)
  ) WITH (fillfactor = 90);
  CREATE INDEX ON entry_cost (at, entry) WHERE warnings <> 0;

  CREATE TABLE balance (
    id bigint PRIMARY KEY,
    product integer NOT NULL,
    facility integer NOT NULL,
    location integer NOT NULL,
    stock_type smallint NOT NULL,
    lot text NOT NULL,
    packing text NOT NULL,
    holder text NOT NULL,
    units numeric NOT NULL,
    since timestamptz NOT NULL,
    UNIQUE (product, facility, stock_type, lot, packing, holder)
  ) WITH (fillfactor = 60);
  CREATE INDEX ON balance (facility);

  CREATE TABLE lot (
    product integer NOT NULL,
    key text NOT NULL,
    lot text NOT NULL,
    expires_on date,
    made_on date,
    first_at timestamptz NOT NULL,
    PRIMARY KEY (product, key),
    UNIQUE (product, lot)
  );
  CREATE INDEX ON lot (key);

  CREATE TABLE commitment (
    id bigint PRIMARY KEY,
    document text NOT NULL,
    order_type text,
    reserves boolean NOT NULL,
    product integer NOT NULL,
    location integer NOT NULL,
    packing text NOT NULL,
    ordered numeric NOT NULL,
    fulfilled numeric NOT NULL
  );
  CREATE INDEX ON commitment (document);
  CREATE INDEX ON commitment (product) WHERE fulfilled < ordered;

  CREATE TABLE place (
    id integer PRIMARY KEY,
    location_id integer NOT NULL,
    name text NOT NULL,
    transit boolean NOT NULL,
    active boolean NOT NULL,
    allow_negative_stock boolean NOT NULL,
    tracking text NOT NULL,
    quarantine boolean NOT NULL,
    revision bigint NOT NULL
  );
  CREATE INDEX ON place (revision);

  CREATE TABLE pending_entry (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    document text NOT NULL,
    at timestamptz NOT NULL,
    committed_by integer NOT NULL,
    description text NOT NULL,
    details text,
    order_ref text,
    party integer,
    line integer NOT NULL,
    product integer NOT NULL,
    facility integer NOT NULL,
    location integer NOT NULL,
    type smallint NOT NULL,
    update_type smallint NOT NULL,
    lot text NOT NULL,
    packing text NOT NULL,
    units numeric NOT NULL
  );
  CREATE INDEX ON pending_entry (document);
  CREATE INDEX ON pending_entry (product);

  CREATE TABLE changed_document (
    document text PRIMARY KEY,
    kind text NOT NULL,
    revision bigserial NOT NULL
  );
  CREATE INDEX ON changed_document (kind, revision);
  `,
);
