import { Module } from '@nestjs/common';
import { currencyIndexMigration, idOrderMigration, rateIndexMigration } from '@tallyhouse/document-fields';
import { ServiceModule } from '@tallyhouse/service';
import { CompletionController } from './completion/completion.controller';
import { lateOrderPart, lateOrderReportType } from './lateness/late-orders';
import { onTimePart, onTimeReportType } from './lateness/on-time';
import { maybeFilledMigration } from './migrations/maybe-filled';
import { orderMigration } from './migrations/order';
import { orderTermsMigration } from './migrations/order-terms';
import { orderCollection } from './order/order.collection';
import { OrderController } from './order/order.controller';
import { orders } from './order/order.document';
import { OrderResolver } from './order/order.resolver';
import { orderPdfPart, orderPdfType } from './pdf/order-pdf.query';
import { ReorderController } from './reorder/reorder.controller';

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'orders',
      migrations: [
        orderMigration,
        idOrderMigration('order'),
        maybeFilledMigration,
        rateIndexMigration,
        orderTermsMigration,
        currencyIndexMigration('order'),
      ],
      documents: [orders],
      collections: [orderCollection],
      types: [lateOrderReportType, onTimeReportType, orderPdfType],
      parts: [lateOrderPart, onTimePart, orderPdfPart],
    }),
  ],
  controllers: [OrderController, CompletionController, ReorderController],
  providers: [OrderResolver],
})
export class OrdersModule {}
