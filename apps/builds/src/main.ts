import { runStandalone } from '@tallyhouse/service';
import { BuildsModule } from './builds.module';

runStandalone(BuildsModule);
