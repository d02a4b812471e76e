import { type Infer, LIMITS, input } from '@tallyhouse/graph';

const product = input.reference("A product's SKU, URL or barcode.");

const line = input.object('ReorderLineInput', 'A product that is due, with other quantities than those suggested.', {
  product,
  quantity: input.decimal('The units to buy. Zero buys none. By default, as suggested.', 'notNegative').optional(),
  transferQuantity: input
    .decimal(
      'The units to move from the locations that can spare it. Zero moves none. By default, as suggested.',
      'notNegative',
    )
    .optional(),
});

export const createInput = input.mutation('ReorderCreateInput', 'Which of the suggestions to order.', {
  location: input.reference('The location whose suggestions are ordered, and where the goods go.'),
  supplier: input.reference("Only this supplier's, and no transfers.").optional(),
  products: product.list('Only these products, and those of `lines`.', { max: LIMITS.documentLines }).optional(),
  lines: line.list('Only these products, and those of `products`.', { max: LIMITS.documentLines }).optional(),
});
export type CreateInput = Infer<typeof createInput>;
