import { WEIGHT_UNITS } from '@tallyhouse/domain';
import { type Infer, costMethodInput, input, packingInput, trackingInput } from '@tallyhouse/graph';
import { STATUSES } from './product.entity';

const customField = input.object('CustomFieldInput', "A field of the company's own.", {
  name: input.name('What the field is called.'),
  value: input.text('Its value.', 2000),
});

const details = {
  title: input.text('A short name.', 500).optional(),
  description: input.text('A longer text.').optional(),
  status: input.choice('ProductStatus', 'An inactive product cannot be put on new orders.', STATUSES).optional(),
  category: input.text('Its category.', 200).optional(),
  manufacturer: input.text('Who makes it.', 200).optional(),
  mfgProductId: input.text("The manufacturer's own code for it.", 200).optional(),
  notes: input.text('Notes for the company alone.').optional(),
  packing: packingInput.about('Its usual case, such as `12/1`, for case equivalents.'),
  itemPrice: input.decimal('The list price of one unit.', 'notNegative').optional(),
  standardCost: input
    .decimal(
      'The standard accounting cost of one unit. A new one revalues a product at standard cost now, which needs a manager.',
      'notNegative',
    )
    .optional(),
  costMethod: costMethodInput
    .about(
      "How it is costed; at first the company's default. A new method takes effect now, which needs a manager. For another date, use `costMethodChange`.",
    )
    .optional(),
  weight: input.decimal('The weight of one unit.', 'notNegative').optional(),
  weightUnit: input.oneOf("The unit of `weight` and `neq`; at first the company's.", WEIGHT_UNITS).optional(),
  cbm: input.decimal('The volume of one unit, in cubic metres.', 'notNegative').optional(),
  neq: input.decimal('The net explosive quantity of one unit.', 'notNegative').optional(),
  tracking: trackingInput.about("What its inbound lines must name, at every location. Unset, the location's applies."),
  barcodes: input
    .name('A barcode.')
    .list('Codes that scan as this product. They replace the old ones.', { max: 50 })
    .optional(),
  customFields: customField.list('They replace the old ones.', { max: 100 }).optional(),
};

export const createInput = input.mutation('ProductCreateInput', 'A new product.', {
  productId: input.name('Its SKU: unique whatever the letter case, and never changed.'),
  ...details,
});
export type CreateInput = Infer<typeof createInput>;

export const updateInput = input.mutation(
  'ProductUpdateInput',
  'Changes to a product. What is left out stays, and null clears.',
  {
    id: input.reference("The product's SKU or URL."),
    ...details,
  },
);
export type UpdateInput = Infer<typeof updateInput>;
