import { migration } from '@tallyhouse/database';

export const directoryMigration = migration(
  'Directory1797800000002',
  `
  CREATE TABLE directory (
    kind text NOT NULL,
    key integer NOT NULL,
    owner text NOT NULL,
    revision bigint NOT NULL,
    record jsonb NOT NULL,
    PRIMARY KEY (kind, key)
  );
  CREATE INDEX ON directory (owner, revision);
  `,
);
