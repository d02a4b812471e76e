import type { DocumentType } from '@tallyhouse/write-path';
import { PurchaseReturn } from './purchase-return.entity';
import { purchaseReturnEvent } from './purchase-return.event';

export const purchaseReturns: DocumentType<PurchaseReturn> = {
  kind: 'purchasereturn',
  typename: 'PurchaseReturn',
  entity: PurchaseReturn,
  derived: ['lineIds', 'products', 'totalUnits'],
  pricesAreCosts: () => true,
  event: purchaseReturnEvent,
};
