import { migration } from '@tallyhouse/database';
import { changedDaysOf } from '@tallyhouse/day-totals';

/** Every entry that is added, canceled or recosted changes `entry_cost`. The index leaves out all that goes out. */
export const reportDaysMigration = migration(
  'ReportDays1798000006000',
  `
  ${changedDaysOf('entry_cost', 'at')}
  CREATE UNLOGGED TABLE sales_day (
    day timestamptz PRIMARY KEY,
    location integer[] STORAGE EXTERNAL,
    party integer[] STORAGE EXTERNAL,
    product integer[] STORAGE EXTERNAL,
    units numeric[] STORAGE EXTERNAL,
    cost numeric[] STORAGE EXTERNAL
  );
  CREATE UNLOGGED TABLE movement_day (
    day timestamptz PRIMARY KEY,
    location integer[] STORAGE EXTERNAL,
    product integer[] STORAGE EXTERNAL,
    sold numeric[] STORAGE EXTERNAL,
    consumed numeric[] STORAGE EXTERNAL,
    units numeric[] STORAGE EXTERNAL,
    timed numeric[] STORAGE EXTERNAL
  );
  CREATE INDEX ON entry (product, at, id) WHERE units > 0 AND type <> 1000;
  `,
);
