import type { ServiceDefinition } from '@tallyhouse/service';

export const buildsModule: ServiceDefinition = {
  name: 'builds',
  migrations: [],
};
