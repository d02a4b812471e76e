import { accountsModule } from '@tallyhouse/accounts';
import { buildsModule } from '@tallyhouse/builds';
import { catalogModule } from '@tallyhouse/catalog';
import { facilitiesModule } from '@tallyhouse/facilities';
import { ordersModule } from '@tallyhouse/orders';
import { returnsModule } from '@tallyhouse/returns';
import type { ServiceDefinition } from '@tallyhouse/service';
import { shipmentsModule } from '@tallyhouse/shipments';
import { stockLedgerModule } from '@tallyhouse/stock-ledger';
import { variancesModule } from '@tallyhouse/variances';

export { startGateway } from '@tallyhouse/gateway';

export const MODULES: ServiceDefinition[] = [
  accountsModule,
  catalogModule,
  facilitiesModule,
  stockLedgerModule,
  ordersModule,
  shipmentsModule,
  variancesModule,
  buildsModule,
  returnsModule,
];
