import { Module } from '@nestjs/common';
import { canceledReceiptsTopic, orderMovementsTopic } from '@tallyhouse/contracts';
import { currencyIndexMigration, idOrderMigration } from '@tallyhouse/document-fields';
import { ServiceModule } from '@tallyhouse/service';
import { syncMigration, syncResolver } from '@tallyhouse/sync-reports';
import { ConsolidationResolver } from './consolidation/consolidation.resolver';
import { RequestsController } from './delegated/requests.controller';
import { ReturnQuestionsController } from './delegated/return-questions.controller';
import { allocationExtension, returnExtension } from './delegated/return.extension';
import { currencyMigration } from './migrations/currency';
import { revenueDaysMigration } from './migrations/revenue-days';
import { shipmentMigration } from './migrations/shipment';
import { orderExtension } from './order/order.extension';
import { ProgressController } from './order/progress.controller';
import { quickTransferCollection } from './quick-transfer/quick-transfer.collection';
import { quickTransfers } from './quick-transfer/quick-transfer.document';
import { QuickTransferResolver } from './quick-transfer/quick-transfer.resolver';
import { CurrencyController } from './shipment/currency.controller';
import { ReportsController } from './reports/reports.controller';
import { revenueTotals } from './reports/revenue.totals';
import { shipmentCollection } from './shipment/shipment.collection';
import { shipments } from './shipment/shipment.document';
import { ShipmentResolver } from './shipment/shipment.resolver';

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'shipments',
      migrations: [
        syncMigration,
        shipmentMigration,
        idOrderMigration('shipment', 'quick_transfer'),
        currencyMigration,
        currencyIndexMigration('shipment'),
        revenueDaysMigration,
      ],
      documents: [shipments, quickTransfers],
      collections: [shipmentCollection, quickTransferCollection],
      extensions: [orderExtension, returnExtension, allocationExtension],
      dayTotals: [revenueTotals],
      publishes: [canceledReceiptsTopic, orderMovementsTopic],
    }),
  ],
  controllers: [
    CurrencyController,
    ProgressController,
    RequestsController,
    ReturnQuestionsController,
    ReportsController,
  ],
  providers: [ShipmentResolver, ConsolidationResolver, QuickTransferResolver, syncResolver(shipments)],
})
export class ShipmentsModule {}
