import { runStandalone } from '@tallyhouse/service';
import { ShipmentsModule } from './shipments.module';

runStandalone(ShipmentsModule);
