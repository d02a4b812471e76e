import { Module } from '@nestjs/common';
import { shipmentRequestsTopic } from '@tallyhouse/contracts';
import { currencyIndexMigration, idOrderMigration, rateIndexMigration } from '@tallyhouse/document-fields';
import { ServiceModule } from '@tallyhouse/service';
import { allocationCollection } from './allocation/allocation.collection';
import { allocations } from './allocation/allocation.document';
import { AllocationResolver } from './allocation/allocation.resolver';
import { attachmentFileType, attachmentPart } from './attachment/attachment.query';
import { AttachmentResolver } from './attachment/attachment.resolver';
import { returnCurrencyMigration } from './migrations/return-currency';
import { returnsMigration } from './migrations/returns';
import { purchaseReturnCollection } from './purchase-return/purchase-return.collection';
import { purchaseReturns } from './purchase-return/purchase-return.document';
import { PurchaseReturnResolver } from './purchase-return/purchase-return.resolver';
import { CanceledReceiptsController } from './return/canceled-receipts.controller';
import { CurrencyController } from './return/currency.controller';
import { returnCollection } from './return/return.collection';
import { returns } from './return/return.document';
import { ReturnResolver } from './return/return.resolver';

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'returns',
      migrations: [
        returnsMigration,
        idOrderMigration('customer_return'),
        rateIndexMigration,
        returnCurrencyMigration,
        currencyIndexMigration('customer_return'),
      ],
      documents: [returns, purchaseReturns, allocations],
      collections: [returnCollection, purchaseReturnCollection, allocationCollection],
      types: [attachmentFileType],
      parts: [attachmentPart],
      publishes: [shipmentRequestsTopic],
    }),
  ],
  controllers: [CanceledReceiptsController, CurrencyController],
  providers: [ReturnResolver, AttachmentResolver, PurchaseReturnResolver, AllocationResolver],
})
export class ReturnsModule {}
