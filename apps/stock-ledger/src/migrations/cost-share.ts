import { migration } from '@tallyhouse/database';

export const costShareMigration = migration('CostShare1798000004001', 'ALTER TABLE entry ADD share jsonb');
