import { runStandalone } from '@tallyhouse/service';
import { returnsModule } from './returns.module';

runStandalone(returnsModule);
