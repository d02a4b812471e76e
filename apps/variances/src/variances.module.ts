import type { ServiceDefinition } from '@tallyhouse/service';

export const variancesModule: ServiceDefinition = {
  name: 'variances',
  migrations: [],
};
