import { migration } from '@tallyhouse/database';

export const knownAddressMigration = migration(
  'KnownAddress1797800001000',
  `
  CREATE TABLE known_address (subject text PRIMARY KEY, expires_at timestamptz NOT NULL);
  CREATE INDEX ON known_address (expires_at);
  `,
);
