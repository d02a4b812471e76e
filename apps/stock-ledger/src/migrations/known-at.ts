import { migration } from '@tallyhouse/database';

export const knownAtMigration = migration(
  'KnownAt1798000002003',
  `
  CREATE TABLE batch_span (began timestamptz NOT NULL, ended timestamptz NOT NULL, products integer[] NOT NULL);
  CREATE INDEX ON batch_span USING gist (tstzrange(began, ended));
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON batch_span EXECUTE FUNCTION refuse_change();

  CREATE INDEX ON cancellation (at);
  CREATE INDEX ON withdrawal (at);
  CREATE INDEX ON price_revision (at);
  CREATE INDEX ON journal USING brin (recorded_at) WITH (autosummarize = on);
  `,
);
