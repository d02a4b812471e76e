import { migration } from '@tallyhouse/database';

/** For a service whose summaries use `rateSql`. */
export const rateIndexMigration = migration(
  'RateIndex1798000003003',
  `CREATE INDEX ON directory ((record->>'currency'), (record->>'day')) WHERE kind = 'exchangeRate'`,
);
