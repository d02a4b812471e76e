import { z } from 'zod';
import { eventField, lineShape, recordsTopic } from './event-fields';
import { currencyShape } from './money';

const lineSchema = z.object({
  id: eventField.text("The line's id."),
  ...lineShape,
  amount: eventField.decimal('Quantity times price.').nullable(),
  quantityReceived: eventField.decimal('How much of the quantity came into stock.'),
  reason: eventField.text('Why it was returned.').nullable(),
  disposition: z.enum(['RESTOCK', 'DAMAGED', 'QUARANTINE', 'REJECTED']).describe('What became of it.'),
});

export const returnsTopic = recordsTopic('returns', 'Customer returns. A closed one has what a credit note needs.', {
  status: z
    .enum(['RETURN_CREATED', 'RETURN_COMPLETED', 'RETURN_CANCELLED'])
    .describe('RETURN_COMPLETED means closed, and ready for a credit note.'),
  returnDate: eventField.moment('The date of the return.'),
  closeDate: eventField.moment('When it was closed or canceled.').nullable(),
  customerId: eventField.text('The party to credit.').nullable(),
  customerName: eventField.text('Its name at the time.').nullable(),
  locationId: eventField.text('The facility that the goods come back to.'),
  orderId: eventField.text('The sales order.').nullable(),
  saleShipmentId: eventField.text('The original sale.').nullable(),
  shipmentIds: eventField.list('The receipts that have not been canceled.', z.string()),
  publicNotes: eventField.text('Notes that the customer may see.').nullable(),
  ...currencyShape,
  lines: eventField.list('What is returned.', lineSchema),
  subtotal: eventField.decimal('The amounts of all lines.'),
  acceptedSubtotal: eventField.decimal('The amounts of the lines that were not rejected.'),
  receivedSubtotal: eventField.decimal('The price of what came into stock.'),
});
