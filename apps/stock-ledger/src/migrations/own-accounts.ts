import { migration } from '@tallyhouse/database';

export const ownAccountsMigration = migration(
  'OwnAccounts1798000002001',
  `
  ALTER TABLE entry ADD COLUMN account text;
  ALTER TABLE stock_count ADD COLUMN account text;
  ALTER TABLE journal ADD COLUMN has_own_account boolean NOT NULL DEFAULT false;
  CREATE INDEX ON entry (account) WHERE account IS NOT NULL;
  CREATE INDEX ON stock_count (account) WHERE account IS NOT NULL;
  `,
);
