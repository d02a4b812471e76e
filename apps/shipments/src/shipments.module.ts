import type { ServiceDefinition } from '@tallyhouse/service';

export const shipmentsModule: ServiceDefinition = {
  name: 'shipments',
  migrations: [],
};
