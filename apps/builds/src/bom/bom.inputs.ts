import { type Infer, LIMITS, input } from '@tallyhouse/graph';
import { lineInput, lineItemFields } from '@tallyhouse/lines';

export const setInput = input.mutation('BomInput', 'What a product is made of.', {
  product: lineItemFields.product,
  lines: lineInput.list('The components of one unit. An empty list removes the bill.', { max: LIMITS.documentLines }),
});
export type SetInput = Infer<typeof setInput>;
