import { runStandalone } from '@tallyhouse/service';
import { CatalogModule } from './catalog.module';

runStandalone(CatalogModule);
