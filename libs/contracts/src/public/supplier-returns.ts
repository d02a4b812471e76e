import { z } from 'zod';
import { eventField, recordsTopic } from './event-fields';

const returningLine = z.object({
  id: eventField.text('Unique among the lines of all supplier returns.'),
  sku: eventField.text('The product.'),
  quantity: eventField.decimal('In units.'),
  lotId: eventField.text('The lot, if one was named.').nullable(),
  orderId: eventField.text('The order whose line named the product.').nullable(),
  orderLineId: eventField.text('That line.').nullable(),
});

export const supplierReturnsTopic = recordsTopic('supplier-returns', 'Returns of goods to suppliers.', {
  status: z
    .enum(['PURCHASE_RETURN_CREATED', 'PURCHASE_RETURN_APPROVED', 'PURCHASE_RETURN_CANCELLED'])
    .describe('How far it has got.'),
  supplierId: eventField.text('The party that takes the goods back.'),
  reference: eventField.text("The company's or the supplier's number for it.").nullable(),
  approveDate: eventField.moment('When it was approved.').nullable(),
  cancelDate: eventField.moment('When it was canceled.').nullable(),
  lines: eventField.list('What is to go back.', returningLine),
});

const allocatedLine = z.object({
  id: eventField.text('Unique among the lines of all allocations.'),
  returnLineId: eventField.text("The supplier return's line that it holds a part of."),
  quantity: eventField.decimal('In units.'),
});

export const allocationsTopic = recordsTopic(
  'allocations',
  'Parts of supplier returns that leave one location together.',
  {
    name: eventField.text('Its name.').nullable(),
    method: eventField.text('How the goods leave.'),
    serviceCode: eventField.text("The carrier's service.").nullable(),
    locationId: eventField.text('The facility that the goods leave.'),
    supplierReturnId: eventField.text('The supplier return. Null until it has a line.').nullable(),
    lines: eventField.list('What it holds.', allocatedLine),
  },
);
