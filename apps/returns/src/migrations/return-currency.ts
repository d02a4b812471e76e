import { migration } from '@tallyhouse/database';

export const returnCurrencyMigration = migration(
  'ReturnCurrency1798000003006',
  'ALTER TABLE customer_return ADD currency text, ADD exchange_rate numeric',
);
