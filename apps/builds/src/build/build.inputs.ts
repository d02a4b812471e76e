import { type Infer, LIMITS, input, lotInput, packingInput, postingDateInput } from '@tallyhouse/graph';
import { lineInput, lineItemFields } from '@tallyhouse/lines';

const product = lineItemFields.product.about('What to make: its SKU, URL, barcode or short code.');
const quantity = input.decimal('The units to make; more than zero.', 'notZero');
const location = input.reference('The location, or sublocation, that the components come from.');

const plan = {
  components: lineInput
    .list('Totals for the whole build. By default, or with null, they come from the bill of materials.', {
      min: 1,
      max: LIMITS.documentLines,
    })
    .optional(),
  sublocationToProduce: input.reference('The bin for the output, in the same location.').optional(),
  lotIdToProduce: lotInput.about('The lot or serial number of the output.'),
  expiryDate: lineItemFields.expiryDate.about('When the output expires. With no lot, the date is the lot.'),
  manufactureDate: lineItemFields.manufactureDate.about('When the output is made. With no lot, the date is the lot.'),
  packingToProduce: packingInput.about('The case that the output is packed in. Quantities stay in units.'),
  quantityProduced: input
    .decimal('The units that came out, if not as planned. They carry the whole cost.', 'positive')
    .optional(),
  laborCost: input.decimal('Labour for the whole build.', 'notNegative').optional(),
  overheadCost: input.decimal('Overhead for the whole build.', 'notNegative').optional(),
  description: input.text('What it is for. Stock history shows it.').optional(),
  startDateEstimated: input.date('When it should start.').optional(),
  completeDateEstimated: input.date('When it should be complete.').optional(),
  keepNegativeQuantity: input
    .flag('For imports: keeps a draft with a negative quantity, to be corrected. It is flagged, and cannot start.')
    .optional(),
};

export const createInput = input.mutation('BuildCreateInput', 'A new build.', {
  buildId: input.name('By default the next number.').optional(),
  product,
  quantity,
  location,
  ...plan,
  advanceTo: input
    .choice('BuildStep', 'Starts or completes it in the same call.', {
      PRUN_STARTED: 'Consumes the components.',
      PRUN_COMPLETED: 'Also produces the output.',
    })
    .optional(),
  date: postingDateInput.about('With `advanceTo`: when that took effect. By default now.'),
});
export type CreateInput = Infer<typeof createInput>;

export const updateInput = input.mutation('BuildUpdateInput', 'Changes to a build. What is left out stays.', {
  id: input.reference("The build's URL or id."),
  product: product.optional(),
  quantity: quantity.optional(),
  location: location.optional(),
  ...plan,
});
export type UpdateInput = Infer<typeof updateInput>;
