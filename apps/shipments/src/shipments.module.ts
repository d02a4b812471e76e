import { canceledReceiptsTopic } from '@tallyhouse/contracts';
import { idOrderMigration, syncMigration, syncResolver } from '@tallyhouse/documents';
import type { ServiceDefinition } from '@tallyhouse/service';
import { ConsolidationResolver } from './consolidation/consolidation.resolver';
import { RequestsController } from './delegated/requests.controller';
import { ReturnQuestionsController } from './delegated/return-questions.controller';
import { allocationExtension, returnExtension } from './delegated/return.extension';
import { shipmentMigration } from './migrations/shipment';
import { orderExtension } from './order/order.extension';
import { ProgressController } from './order/progress.controller';
import { quickTransferCollection } from './quick-transfer/quick-transfer.collection';
import { quickTransfers } from './quick-transfer/quick-transfer.entity';
import { QuickTransferResolver } from './quick-transfer/quick-transfer.resolver';
import { shipmentCollection } from './shipment/shipment.collection';
import { shipments } from './shipment/shipment.entity';
import { ShipmentResolver } from './shipment/shipment.resolver';

export const shipmentsModule: ServiceDefinition = {
  name: 'shipments',
  migrations: [syncMigration, shipmentMigration, idOrderMigration('shipment', 'quick_transfer')],
  documents: [shipments, quickTransfers],
  collections: [shipmentCollection, quickTransferCollection],
  extensions: [orderExtension, returnExtension, allocationExtension],
  resolvers: [ShipmentResolver, ConsolidationResolver, QuickTransferResolver, syncResolver(shipments)],
  controllers: [ProgressController, RequestsController, ReturnQuestionsController],
  publishes: [canceledReceiptsTopic],
};
