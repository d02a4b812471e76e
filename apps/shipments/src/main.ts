import { runStandalone } from '@tallyhouse/service';
import { shipmentsModule } from './shipments.module';

runStandalone(shipmentsModule);
