import { migration } from '@tallyhouse/database';

const DOCUMENT = `
  seq integer PRIMARY KEY, id text NOT NULL UNIQUE,
  created_at timestamptz NOT NULL, created_by integer NOT NULL, updated_at timestamptz NOT NULL, updated_by integer NOT NULL`;

export const accountsMigration = migration(
  'Accounts1797800000010',
  `
  CREATE TABLE user_login (${DOCUMENT}, name text NOT NULL, role text NOT NULL, sees_costs boolean NOT NULL, account_type text NOT NULL);
  CREATE TABLE api_key (${DOCUMENT}, owner integer NOT NULL, name text NOT NULL, hash text NOT NULL UNIQUE);
  `,
);
