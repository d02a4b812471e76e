import { Module } from '@nestjs/common';
import { ServiceModule } from '@tallyhouse/service';

@Module({
  imports: [ServiceModule.forRoot({ name: 'planning', migrations: [] })],
})
export class PlanningModule {}
