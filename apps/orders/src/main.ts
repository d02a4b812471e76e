import { runStandalone } from '@tallyhouse/service';
import { OrdersModule } from './orders.module';

runStandalone(OrdersModule);
