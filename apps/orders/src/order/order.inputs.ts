import { ORDER_TYPES } from '@tallyhouse/contracts';
import { type Infer, addressInput, currencyInput, input, rateInput } from '@tallyhouse/graph';
import { chargesInput, linesInput } from '@tallyhouse/lines';

const details = {
  party: input.reference('The customer of a sales order, or the supplier of a purchase order.').optional(),
  origin: input.reference('Where a sales or transfer order reserves stock. Committing needs it.').optional(),
  destination: input.reference('Where a purchase or transfer order is expected. Committing needs it.').optional(),
  orderDate: input.date('When it was placed. By default now, and never in the future.').optional(),
  dueDate: input.date('When the goods are due.').optional(),
  reference: input.name("The other party's own number for it.").optional(),
  privateNotes: input.text('Notes for the company alone.').optional(),
  publicNotes: input.text('Notes that the other party may see.').optional(),
  terms: input.text("The terms of payment and delivery. By default the party's `defaultTerms`.", 500).optional(),
  shipTo: addressInput
    .about("Where the goods go, if not to the customer's first address or the destination's.")
    .optional(),
  currency: currencyInput.about("The currency of its prices. By default the party's, else the company's.").optional(),
  exchangeRate: rateInput
    .about(
      "What values the order itself. By default the table's on the order date. Each shipment has a rate of its own.",
    )
    .optional(),
  adjustments: chargesInput('Freight, fees, tax and discounts, which count in its total. They replace the old ones.'),
};

const lines = linesInput.about(
  "What is ordered. On a purchase order, a line with no price takes the supplier's for its quantity.",
);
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
  'Changes to an order. What is left out stays. Once it is committed, its party, places, order date, currency and `allowBackorder` stay.',
  {
    id: input.reference("The order's URL or id."),
    ...details,
    lines: lines.about('Replaces all lines. A line keeps its id while its product stays.').optional(),
    allowBackorder: allowBackorder.optional(),
  },
);
export type UpdateInput = Infer<typeof updateInput>;
