import type { ServiceDefinition } from '@tallyhouse/service';

export const returnsModule: ServiceDefinition = {
  name: 'returns',
  migrations: [],
};
