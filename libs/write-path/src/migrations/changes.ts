import { migration } from '@tallyhouse/database';

export const changesMigration = migration(
  'Changes1797900000001',
  `
  CREATE TABLE field_change (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    kind text NOT NULL,
    record text NOT NULL,
    at timestamptz NOT NULL,
    changed_by integer NOT NULL,
    field text NOT NULL,
    before text,
    after text,
    is_cost boolean NOT NULL
  );
  CREATE INDEX ON field_change (kind, record, id);

  CREATE FUNCTION refuse_rewrite() RETURNS trigger LANGUAGE plpgsql AS
    $$ BEGIN RAISE EXCEPTION '% is append-only', TG_TABLE_NAME; END $$;
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON field_change EXECUTE FUNCTION refuse_rewrite();
  `,
);
