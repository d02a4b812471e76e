import { runStandalone } from '@tallyhouse/service';
import { PlanningModule } from './planning.module';

runStandalone(PlanningModule);
