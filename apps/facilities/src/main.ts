import { runStandalone } from '@tallyhouse/service';
import { FacilitiesModule } from './facilities.module';

runStandalone(FacilitiesModule);
