import { runStandalone } from '@tallyhouse/service';
import { facilitiesModule } from './facilities.module';

runStandalone(facilitiesModule);
