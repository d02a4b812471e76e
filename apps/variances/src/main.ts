import { runStandalone } from '@tallyhouse/service';
import { VariancesModule } from './variances.module';

runStandalone(VariancesModule);
