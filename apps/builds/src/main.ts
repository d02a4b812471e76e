import { runStandalone } from '@tallyhouse/service';
import { buildsModule } from './builds.module';

runStandalone(buildsModule);
