import { migration } from '@tallyhouse/database';

export const currencyChosenMigration = migration(
  'CurrencyChosen1798000003007',
  'ALTER TABLE company ADD currency_chosen boolean NOT NULL DEFAULT false',
);
