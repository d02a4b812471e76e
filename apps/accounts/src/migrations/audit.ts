import { migration } from '@tallyhouse/database';

export const auditMigration = migration(
  'Audit1797900000030',
  `
  CREATE TABLE record_change (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    service text NOT NULL,
    source_id bigint NOT NULL,
    kind text NOT NULL,
    record text NOT NULL,
    at timestamptz NOT NULL,
    changed_by integer NOT NULL,
    field text NOT NULL,
    before text,
    after text,
    is_cost boolean NOT NULL,
    UNIQUE (service, source_id)
  );
  CREATE INDEX ON record_change (at, id);
  CREATE INDEX ON record_change (changed_by, at, id);
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON record_change EXECUTE FUNCTION refuse_rewrite();

  CREATE TABLE sign_in (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at timestamptz NOT NULL DEFAULT date_trunc('milliseconds', now()),
    owner integer NOT NULL,
    address text,
    outcome text NOT NULL
  );
  CREATE INDEX ON sign_in (at);
  CREATE INDEX ON sign_in (owner, id);
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON sign_in EXECUTE FUNCTION refuse_rewrite();
  `,
);
