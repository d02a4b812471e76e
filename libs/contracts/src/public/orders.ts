import { z } from 'zod';
import { addressSchema } from '../directory';
import { ORDER_STATUSES, ORDER_TYPES } from '../orders';
import { eventField, lineShape, recordsTopic } from './event-fields';
import { chargeSchema, currencyShape } from './money';

export const ordersTopic = recordsTopic(
  'orders',
  'Sales, purchase and transfer orders. What has been shipped against one is on the shipments topic.',
  {
    type: eventField.code('What kind of order it is.', ORDER_TYPES),
    status: eventField.code('How far it has got.', ORDER_STATUSES),
    partyId: eventField.text('The customer or supplier.').nullable(),
    originId: eventField.text('The facility that goods leave.').nullable(),
    destinationId: eventField.text('The facility that goods arrive at.').nullable(),
    allowBackorder: eventField.flag('Whether it may be committed without the stock to fill it.'),
    reference: eventField.text("The other party's number for it.").nullable(),
    publicNotes: eventField.text('Notes that the other party may see.').nullable(),
    privateNotes: eventField.text('Notes for staff.').nullable(),
    orderDate: eventField.moment('When it was placed.'),
    dueDate: eventField.moment('When it should be filled.').nullable(),
    commitDate: eventField.moment('When it was committed.').nullable(),
    closeDate: eventField.moment('When it was completed or canceled.').nullable(),
    terms: eventField.text('The terms of payment and delivery.').nullish(),
    shipTo: addressSchema.describe('Where the goods go, if not to the usual address.').nullish(),
    ...currencyShape,
    subtotal: eventField.decimal('The sum of its priced lines.'),
    adjustments: eventField.list('Freight, fees, tax and discounts.', chargeSchema).optional(),
    total: eventField.decimal('Its lines and adjustments.').optional(),
    lines: eventField.list(
      'What is ordered.',
      z.object({
        id: eventField.text('Unique among the lines of all orders.'),
        ...lineShape,
        supplierSku: eventField.text("The supplier's own code for the product.").nullish(),
      }),
    ),
  },
);
