import { type Infer, LIMITS, input, postingDateInput } from '@tallyhouse/graph';
import { lineItemFields } from '@tallyhouse/lines';
import { TYPES } from './variance.entity';

export const typeInput = input.choice('VarianceType', 'A stock take has counts, and the others have changes.', TYPES);

const scope = input
  .choice(
    'CountScope',
    'What a line of a stock take counts. With none it counts one item, and is refused if it could be meant as a total.',
    {
      ITEM: 'Exactly one item: the product in the bin, lot and packing that the line names, or with none.',
      TOTAL: 'Every item of the product that fits what the line names, less those that more specific lines name.',
    },
  )
  .optional();

const lineInput = input.object('VarianceLineInput', 'A change to one item, or a count of it.', {
  ...lineItemFields,
  quantity: input
    .decimal('In a stock change: the gain, or as a negative number the loss. Cases, with a packing.', 'notZero')
    .optional(),
  count: input.decimal('In a stock take: what was there. `scope` says of what.', 'notNegative').optional(),
  countedAt: input
    .date("When it was counted. By default the variance's date, else when the line is entered.")
    .optional(),
  scope: scope.about("What this line counts, in place of the stock take's `scope`."),
  reason: input.name('A reason code that is active for this type.').optional(),
  unitCost: input
    .decimal('What a gain is worth, per unit or per case. By default the average cost.', 'notNegative')
    .optional(),
});
export type VarianceLineInput = Infer<typeof lineInput>;

const lines = lineInput.list('The changes or counts.', { min: 1, max: LIMITS.documentLines });
const facility = input.reference('The location or sublocation.');

const details = {
  order: input.reference('An order that it relates to. The order does not change.').optional(),
  note: input.text('Why it was needed. Stock history shows it.').optional(),
  date: postingDateInput,
  scope,
};

export const createInput = input.mutation('VarianceCreateInput', 'A new stock change or stock take.', {
  type: typeInput,
  varianceId: input.name('By default the next number.').optional(),
  facility,
  lines,
  ...details,
  commit: input.flag('Commits it in the same call.').optional(),
});
export type CreateInput = Infer<typeof createInput>;

export const updateInput = input.mutation('VarianceUpdateInput', 'Changes to a draft. What is left out stays.', {
  id: input.reference("The variance's URL or id."),
  facility: facility.optional(),
  lines: lines.about('Replaces the lines. A count that is sent again unchanged keeps its time.').optional(),
  ...details,
});
export type UpdateInput = Infer<typeof updateInput>;
