import { z } from 'zod';
import { fact, recordsTopic } from './fact-fields';

const returningLine = z.object({
  id: fact.text('Unique among the lines of all supplier returns.'),
  sku: fact.text('The product.'),
  quantity: fact.decimal('In units.'),
  lotId: fact.text('The lot, if one was named.').nullable(),
  orderId: fact.text('The order whose line named the product.').nullable(),
  orderLineId: fact.text('That line.').nullable(),
});

export const supplierReturnsTopic = recordsTopic('supplier-returns', 'Returns of goods to suppliers.', {
  status: z
    .enum(['PURCHASE_RETURN_CREATED', 'PURCHASE_RETURN_APPROVED', 'PURCHASE_RETURN_CANCELLED'])
    .describe('How far it has got.'),
  supplierId: fact.text('The party that takes the goods back.'),
  reference: fact.text("The company's or the supplier's number for it.").nullable(),
  approveDate: fact.moment('When it was approved.').nullable(),
  cancelDate: fact.moment('When it was canceled.').nullable(),
  lines: fact.list('What is to go back.', returningLine),
});

const allocatedLine = z.object({
  id: fact.text('Unique among the lines of all allocations.'),
  returnLineId: fact.text("The supplier return's line that it holds a part of."),
  quantity: fact.decimal('In units.'),
});

export const allocationsTopic = recordsTopic(
  'allocations',
  'Parts of supplier returns that leave one location together.',
  {
    name: fact.text('Its name.').nullable(),
    method: fact.text('How the goods leave.'),
    serviceCode: fact.text("The carrier's service.").nullable(),
    locationId: fact.text('The facility that the goods leave.'),
    supplierReturnId: fact.text('The supplier return. Null until it has a line.').nullable(),
    lines: fact.list('What it holds.', allocatedLine),
  },
);
