import { Module } from '@nestjs/common';
import { ServiceModule } from '@tallyhouse/service';
import { facilityCollection } from './facility/facility.collection';
import { facilities } from './facility/facility.document';
import { FacilityResolver } from './facility/facility.resolver';
import { facilityMigration } from './migrations/facility';

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'facilities',
      migrations: [facilityMigration],
      documents: [facilities],
      collections: [facilityCollection],
    }),
  ],
  providers: [FacilityResolver],
})
export class FacilitiesModule {}
