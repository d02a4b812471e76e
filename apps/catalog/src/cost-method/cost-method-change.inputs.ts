import { type Infer, costMethodInput, input, postingDateInput } from '@tallyhouse/graph';

export const createInput = input.mutation('CostMethodChangeInput', "A product's new costing method, or new standard.", {
  costMethodChangeId: input.name('By default the next number.').optional(),
  product: input.reference("The product's SKU or URL."),
  method: costMethodInput.about('The method from then on.'),
  standardCost: input
    .decimal("For standard cost, the cost of one unit from then on. By default the product's own.", 'notNegative')
    .optional(),
  note: input.text('Why it was needed. Stock history shows it.').optional(),
  date: postingDateInput,
});
export type CreateInput = Infer<typeof createInput>;
