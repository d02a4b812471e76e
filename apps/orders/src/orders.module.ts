import type { ServiceDefinition } from '@tallyhouse/service';

export const ordersModule: ServiceDefinition = {
  name: 'orders',
  migrations: [],
};
