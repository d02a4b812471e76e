import { type Infer, LIMITS, currencyInput, input, rateInput } from '@tallyhouse/graph';
import { lineItemFields } from '@tallyhouse/lines';
import { DISPOSITIONS } from './return.entity';

const id = input.reference("The return's URL or id.");
const reason = input.name('Why it came back, such as "Defective". Summaries group by it.', 200).optional();
const disposition = input.choice('ReturnDisposition', 'What becomes of returned goods.', DISPOSITIONS);
const sublocation = input
  .reference(
    "The bin that it goes to. Damaged goods need one. For quarantine, by default the location's only such bin.",
  )
  .optional();
const size = { min: 1, max: LIMITS.documentLines };

const lineInput = input.object('ReturnLineInput', 'Goods that a customer returns.', {
  ...lineItemFields,
  sublocation,
  quantity: input.decimal('Units, or cases where there is a packing.', 'positive'),
  unitPrice: input
    .decimal('The price of one unit, or of one case. By default what it was sold for.', 'notNegative')
    .optional(),
  reason,
  disposition: disposition.about('By default back to stock, or quarantine if the bin is one.').optional(),
});
export type ReturnLineInput = Infer<typeof lineInput>;

const details = {
  customer: input.reference('Who returns it. By default the customer of the sale or order.').optional(),
  returnDate: input.date('The date of the return. By default now.').optional(),
  exchangeRate: rateInput
    .about("Its own rate, which its receipts take too. By default each takes the table's on its date.")
    .optional(),
  notes: input.text('Notes for the company alone.').optional(),
  publicNotes: input.text('Notes that the customer may see.').optional(),
};

export const createInput = input.mutation('ReturnCreateInput', 'A new customer return.', {
  returnId: input.name('A unique id. By default the next number.').optional(),
  order: input.reference("The sales order. By default the sale's.").optional(),
  saleShipment: input.reference('The sale that shipped the goods.').optional(),
  location: input.reference('Where the goods come back to.'),
  currency: currencyInput
    .about("The currency of its prices. By default that of its sale, order or customer, else the company's.")
    .optional(),
  lines: lineInput.list('What is returned.', size),
  ...details,
});
export type CreateInput = Infer<typeof createInput>;

export const updateInput = input.mutation(
  'ReturnUpdateInput',
  'Changes to a return. What is left out stays. Once it is closed or canceled, only its notes and rate change.',
  { id, lines: lineInput.list('Replaces all lines, while nothing has been received.', size).optional(), ...details },
);
export type UpdateInput = Infer<typeof updateInput>;

const findingInput = input.object('ReturnFindingInput', 'What is to become of a line, or of a part of it.', {
  line: input.reference("The line's id."),
  quantity: input
    .decimal('By default all that the step can apply to. A part becomes a new line.', 'positive')
    .optional(),
  disposition,
  sublocation,
  reason: reason.about('Replaces the reason.'),
});
export type FindingInput = Infer<typeof findingInput>;

export const findingsInput = input.mutation('ReturnFindingsInput', 'The result of looking at returned goods.', {
  id,
  lines: findingInput.list('The findings, applied in order.', { min: 1, max: LIMITS.bulkInputs }),
});
export type FindingsInput = Infer<typeof findingsInput>;
