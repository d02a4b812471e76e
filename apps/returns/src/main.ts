import { runStandalone } from '@tallyhouse/service';
import { ReturnsModule } from './returns.module';

runStandalone(ReturnsModule);
