import { migration } from '@tallyhouse/database';

export const verdictHorizonMigration = migration(
  'VerdictHorizon1797900000012',
  `
  CREATE TABLE verdict_horizon (id boolean PRIMARY KEY CHECK (id), at timestamptz NOT NULL);
  DROP TRIGGER append_only ON verdict;
  CREATE TRIGGER unchanging BEFORE UPDATE OR TRUNCATE ON verdict EXECUTE FUNCTION refuse_change();
  `,
);
