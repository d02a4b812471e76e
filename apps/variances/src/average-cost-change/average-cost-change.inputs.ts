import { type Infer, input, postingDateInput } from '@tallyhouse/graph';
import { lineItemFields } from '@tallyhouse/lines';

export const createInput = input.mutation('AverageCostChangeInput', "A product's new average cost.", {
  averageCostChangeId: input.name('By default the next number.').optional(),
  product: lineItemFields.product,
  averageCost: input.decimal('The cost of one unit from then on.', 'notNegative'),
  note: input.text('Why it was needed. Stock history shows it.').optional(),
  date: postingDateInput,
});
export type CreateInput = Infer<typeof createInput>;
