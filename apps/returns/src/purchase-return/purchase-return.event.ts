import { supplierReturnsTopic } from '@tallyhouse/contracts';
import { eventOn } from '@tallyhouse/write-path';
import type { PurchaseReturn } from './purchase-return.entity';

export const purchaseReturnEvent = eventOn(supplierReturnsTopic, (document: PurchaseReturn, { products }) => ({
  status: document.status,
  supplierId: String(document.supplier),
  reference: document.reference,
  approveDate: document.approveDate,
  cancelDate: document.cancelDate,
  lines: document.lines.map(({ id, product, quantity, lot, origin }) => ({
    id,
    sku: products.at(product).sku,
    quantity,
    lotId: lot || null,
    orderId: origin?.order ?? null,
    orderLineId: origin?.line ?? null,
  })),
}));
