import { ORDER_TYPES } from '@tallyhouse/contracts';
import { type Infer, input } from '@tallyhouse/graph';
import { linesInput } from '@tallyhouse/lines';

const details = {
  party: input.reference('The customer of a sales order, or the supplier of a purchase order.').optional(),
  origin: input.reference('Where a sales or transfer order reserves stock. Committing needs it.').optional(),
  destination: input.reference('Where a purchase or transfer order is expected. Committing needs it.').optional(),
  orderDate: input.date('When it was placed. By default now, and never in the future.').optional(),
  dueDate: input.date('When the goods are due.').optional(),
  reference: input.name("The other party's own number for it.").optional(),
  privateNotes: input.text('Notes for the company alone.').optional(),
  publicNotes: input.text('Notes that the other party may see.').optional(),
};

const lines = linesInput.about('What is ordered.');
const allowBackorder = input.flag('If false, committing is refused unless all of it is available.');

export const createInput = input.mutation('OrderCreateInput', 'A new order.', {
  type: input.choice('OrderType', 'What an order is for.', ORDER_TYPES),
  orderId: input.name('A unique id. By default the next number.').optional(),
  ...details,
  lines,
  commit: input.flag('Commits it at once.').optional(),
  allowBackorder: allowBackorder.withDefault(true),
});
export type CreateInput = Infer<typeof createInput>;

export const updateInput = input.mutation(
  'OrderUpdateInput',
  'Changes to an order. What is left out stays. Once it is committed, only its lines, due date, reference and notes change.',
  {
    id: input.reference("The order's URL or id."),
    ...details,
    lines: lines.about('Replaces all lines. A line keeps its id while its product stays.').optional(),
    allowBackorder: allowBackorder.optional(),
  },
);
export type UpdateInput = Infer<typeof updateInput>;
