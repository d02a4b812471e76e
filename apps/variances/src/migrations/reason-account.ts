import { migration } from '@tallyhouse/database';

export const reasonAccountMigration = migration(
  'ReasonAccount1798000002002',
  'ALTER TABLE reason_code ADD account text',
);
