import { AccountsModule } from '@tallyhouse/accounts';
import { BuildsModule } from '@tallyhouse/builds';
import { CatalogModule } from '@tallyhouse/catalog';
import { FacilitiesModule } from '@tallyhouse/facilities';
import { OrdersModule } from '@tallyhouse/orders';
import { PlanningModule } from '@tallyhouse/planning';
import { ReturnsModule } from '@tallyhouse/returns';
import { type ServiceDefinition, definitionOf } from '@tallyhouse/service';
import { ShipmentsModule } from '@tallyhouse/shipments';
import { StockLedgerModule } from '@tallyhouse/stock-ledger';
import { VariancesModule } from '@tallyhouse/variances';
import { WebhooksModule } from '@tallyhouse/webhooks';

export const SERVICES: ServiceDefinition[] = [
  AccountsModule,
  CatalogModule,
  FacilitiesModule,
  StockLedgerModule,
  OrdersModule,
  ShipmentsModule,
  VariancesModule,
  BuildsModule,
  ReturnsModule,
  PlanningModule,
  WebhooksModule,
].map(definitionOf);
