import { type Migration, migration } from '@tallyhouse/database';

/** For a table whose collection has `CurrencyFields`. */
export const currencyIndexMigration = (table: string): Migration =>
  migration('CurrencyIndex1798000003008', `CREATE INDEX ON "${table}" (currency)`);
