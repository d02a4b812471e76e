import { migration } from '@tallyhouse/database';

export const stockChangesMigration = migration(
  'StockChanges1798000005002',
  'CREATE TABLE stock_change (revision bigserial PRIMARY KEY, since timestamptz, products integer[] NOT NULL)',
);
