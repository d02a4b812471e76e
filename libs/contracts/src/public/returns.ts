import { z } from 'zod';
import { fact, lineShape, recordsTopic } from './fact-fields';

const lineSchema = z.object({
  id: fact.text("The line's id."),
  ...lineShape,
  amount: fact.decimal('Quantity times price.').nullable(),
  quantityReceived: fact.decimal('How much of the quantity came into stock.'),
  reason: fact.text('Why it was returned.').nullable(),
  disposition: z.enum(['RESTOCK', 'DAMAGED', 'QUARANTINE', 'REJECTED']).describe('What became of it.'),
});

export const returnsTopic = recordsTopic('returns', 'Customer returns. A closed one has what a credit note needs.', {
  status: z
    .enum(['RETURN_CREATED', 'RETURN_COMPLETED', 'RETURN_CANCELLED'])
    .describe('RETURN_COMPLETED means closed, and ready for a credit note.'),
  returnDate: fact.moment('The date of the return.'),
  closeDate: fact.moment('When it was closed or canceled.').nullable(),
  customerId: fact.text('The party to credit.').nullable(),
  customerName: fact.text('Its name at the time.').nullable(),
  locationId: fact.text('The facility that the goods come back to.'),
  orderId: fact.text('The sales order.').nullable(),
  saleShipmentId: fact.text('The original sale.').nullable(),
  shipmentIds: fact.list('The receipts that have not been canceled.', z.string()),
  publicNotes: fact.text('Notes that the customer may see.').nullable(),
  lines: fact.list('What is returned.', lineSchema),
  subtotal: fact.decimal('The amounts of all lines.'),
  acceptedSubtotal: fact.decimal('The amounts of the lines that were not rejected.'),
  receivedSubtotal: fact.decimal('The price of what came into stock.'),
});
