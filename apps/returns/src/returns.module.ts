import { shipmentRequestsTopic } from '@tallyhouse/contracts';
import { idOrderMigration } from '@tallyhouse/documents';
import type { ServiceDefinition } from '@tallyhouse/service';
import { allocationCollection } from './allocation/allocation.collection';
import { allocations } from './allocation/allocation.entity';
import { AllocationResolver } from './allocation/allocation.resolver';
import { attachmentFileType, attachmentPart } from './attachment/attachment.query';
import { AttachmentResolver } from './attachment/attachment.resolver';
import { returnsMigration } from './migrations/returns';
import { purchaseReturnCollection } from './purchase-return/purchase-return.collection';
import { purchaseReturns } from './purchase-return/purchase-return.entity';
import { PurchaseReturnResolver } from './purchase-return/purchase-return.resolver';
import { CanceledReceiptsController } from './return/canceled-receipts.controller';
import { returnCollection } from './return/return.collection';
import { returns } from './return/return.entity';
import { ReturnResolver } from './return/return.resolver';

export const returnsModule: ServiceDefinition = {
  name: 'returns',
  migrations: [returnsMigration, idOrderMigration('customer_return')],
  documents: [returns, purchaseReturns, allocations],
  collections: [returnCollection, purchaseReturnCollection, allocationCollection],
  types: [attachmentFileType],
  parts: [attachmentPart],
  resolvers: [ReturnResolver, AttachmentResolver, PurchaseReturnResolver, AllocationResolver],
  controllers: [CanceledReceiptsController],
  publishes: [shipmentRequestsTopic],
};
