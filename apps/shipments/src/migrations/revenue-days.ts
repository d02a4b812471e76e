import { migration } from '@tallyhouse/database';
import { changedDaysOf } from '@tallyhouse/day-totals';

export const revenueDaysMigration = migration(
  'RevenueDays1798000006001',
  `
  ${changedDaysOf('shipment', `CASE type WHEN 'SALES_SHIPMENT' THEN shipped_at WHEN 'SALES_RETURN' THEN received_at END`)}
  CREATE UNLOGGED TABLE revenue_day (
    day timestamptz PRIMARY KEY,
    facility integer[] STORAGE EXTERNAL,
    party integer[] STORAGE EXTERNAL,
    product integer[] STORAGE EXTERNAL,
    revenue numeric[] STORAGE EXTERNAL,
    unpriced numeric[] STORAGE EXTERNAL
  );
  `,
);
