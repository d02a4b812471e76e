import { migration } from '@tallyhouse/database';

export const costMethodMigration = migration(
  'CostMethod1798000001020',
  `ALTER TABLE company ADD cost_method text NOT NULL DEFAULT 'AVERAGE'`,
);
