import { type Infer, input, lotInput, packingInput } from '@tallyhouse/graph';

export const createInput = input.mutation('ShortCodeCreateInput', 'A code for one product, packing and lot.', {
  product: input.reference("The product's SKU or URL."),
  packing: packingInput,
  lotId: lotInput,
  code: input.name('By default, a new 13-digit code.').optional(),
});
export type CreateInput = Infer<typeof createInput>;
