import { z } from 'zod';
import { ORDER_STATUSES, ORDER_TYPES } from '../orders';
import { fact, lineShape, recordsTopic } from './fact-fields';

export const ordersTopic = recordsTopic(
  'orders',
  'Sales, purchase and transfer orders. What has been shipped against one is on the shipments topic.',
  {
    type: fact.code('What kind of order it is.', ORDER_TYPES),
    status: fact.code('How far it has got.', ORDER_STATUSES),
    partyId: fact.text('The customer or supplier.').nullable(),
    originId: fact.text('The facility that goods leave.').nullable(),
    destinationId: fact.text('The facility that goods arrive at.').nullable(),
    allowBackorder: fact.flag('Whether it may be committed without the stock to fill it.'),
    reference: fact.text("The other party's number for it.").nullable(),
    publicNotes: fact.text('Notes that the other party may see.').nullable(),
    privateNotes: fact.text('Notes for staff.').nullable(),
    orderDate: fact.moment('When it was placed.'),
    dueDate: fact.moment('When it should be filled.').nullable(),
    commitDate: fact.moment('When it was committed.').nullable(),
    closeDate: fact.moment('When it was completed or canceled.').nullable(),
    subtotal: fact.decimal('The sum of its priced lines.'),
    lines: fact.list(
      'What is ordered.',
      z.object({ id: fact.text('Unique among the lines of all orders.'), ...lineShape }),
    ),
  },
);
