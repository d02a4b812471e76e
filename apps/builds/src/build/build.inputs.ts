import { invalid, parseLot } from '@tallyhouse/domain';
import { type Infer, LIMITS, input, lotInput, packingInput, postingDateInput } from '@tallyhouse/graph';
import { lineInput, lineItemFields } from '@tallyhouse/lines';

const product = lineItemFields.product.about('What to make: its SKU, URL, barcode or short code.');
const quantity = input.decimal('The units to make; more than zero.', 'notZero');
const location = input.reference('The location, or sublocation, that the components come from.');

const serialNumber = input.text('A serial number.', 200).map((sent) => {
  const serial = parseLot(sent);
  if (!serial) throw invalid('It cannot be empty.');
  return serial;
});
const serialNumbers = (about: string): input.InputField<string[] | null | undefined> =>
  serialNumber.list(about, { max: LIMITS.documentLines }).optional();

const byProductInput = input.object('ByProductInput', 'Something else that comes out of a build.', {
  ...lineItemFields,
  quantity: input.decimal('For the whole build: units, or cases where there is a packing.', 'positive'),
  costShare: input.decimal("Its share of the build's whole cost, in percent.", 'notNegative'),
});

const plan = {
  disassemble: input
    .flag(
      'Takes the product apart: it is consumed, and the components come out. The lot, packing and serial numbers then say which stock is taken apart.',
    )
    .optional(),
  components: lineInput
    .list('Totals for the whole build. By default, or with null, they come from the bill of materials.', {
      min: 1,
      max: LIMITS.documentLines,
    })
    .optional(),
  sublocationToProduce: input.reference('The bin for the output, in the same location.').optional(),
  lotIdToProduce: lotInput.about('The lot or serial number of the output.'),
  serialNumbers: serialNumbers('One for each unit, in place of a lot. They can also be named part by part.'),
  byProducts: byProductInput.list('What else comes out. Their shares come to at most 100%.', { max: 100 }).optional(),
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
  date: postingDateInput.about(
    'With the `components` of a started build: when they were issued or given back. By default now.',
  ),
});
export type UpdateInput = Infer<typeof updateInput>;

export const produceInput = input.mutation('BuildProduceInput', 'Some of the units of a build, finished.', {
  id: input.reference("The build's URL or id."),
  quantity: input.decimal('The units finished; of a disassembly, those taken apart.', 'positive'),
  lotId: lotInput.about("Their lot. By default the build's."),
  serialNumbers: serialNumbers("One for each unit. By default the next of the build's own."),
  expiryDate: lineItemFields.expiryDate.about('When they expire. By default as the build has it.'),
  manufactureDate: lineItemFields.manufactureDate.about('When they were made. By default as the build has it.'),
  date: postingDateInput.about('When they came into stock. By default now.'),
});
export type ProduceInput = Infer<typeof produceInput>;
