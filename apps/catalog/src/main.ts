import { runStandalone } from '@tallyhouse/service';
import { catalogModule } from './catalog.module';

runStandalone(catalogModule);
