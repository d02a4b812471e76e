import { migration } from '@tallyhouse/database';

export const productTrackingMigration = migration(
  'ProductTracking1797800002010',
  'ALTER TABLE product ADD tracking text',
);
