import { migration } from '@tallyhouse/database';

export const costMethodFiltersMigration = migration(
  'CostMethodFilters1798000001011',
  `CREATE INDEX ON cost_method_change (status, seq);
  CREATE INDEX ON cost_method_change (method, seq)`,
);
