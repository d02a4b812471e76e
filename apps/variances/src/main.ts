import { runStandalone } from '@tallyhouse/service';
import { variancesModule } from './variances.module';

runStandalone(variancesModule);
