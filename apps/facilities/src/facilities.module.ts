import type { ServiceDefinition } from '@tallyhouse/service';
import { facilityCollection } from './facility/facility.collection';
import { facilities } from './facility/facility.entity';
import { FacilityResolver } from './facility/facility.resolver';
import { facilityMigration } from './migrations/facility';

export const facilitiesModule: ServiceDefinition = {
  name: 'facilities',
  migrations: [facilityMigration],
  documents: [facilities],
  collections: [facilityCollection],
  resolvers: [FacilityResolver],
};
