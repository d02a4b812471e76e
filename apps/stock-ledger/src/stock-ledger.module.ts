import type { ServiceDefinition } from '@tallyhouse/service';

export const stockLedgerModule: ServiceDefinition = {
  name: 'stock-ledger',
  migrations: [],
};
