import { migration } from '@tallyhouse/database';

export const currencyMigration = migration(
  'Currency1798000003005',
  'ALTER TABLE shipment ADD currency text, ADD exchange_rate numeric',
);
