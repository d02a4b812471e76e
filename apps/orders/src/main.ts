import { runStandalone } from '@tallyhouse/service';
import { ordersModule } from './orders.module';

runStandalone(ordersModule);
