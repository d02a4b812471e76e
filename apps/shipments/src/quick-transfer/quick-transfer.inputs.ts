import { type Infer, input, postingDateInput } from '@tallyhouse/graph';
import { linesInput } from '@tallyhouse/lines';
import { chosenId } from '../shipment/shipment.inputs';

export const createInput = input.mutation('QuickTransferInput', 'Stock that moves at once, with no time in transit.', {
  quickTransferId: chosenId,
  origin: input.reference('The location or sublocation that it leaves.'),
  destination: input.reference('The location or sublocation that it goes to.'),
  lines: linesInput.about("What is moved. A line's sublocation is where it comes from, and it has no price."),
  note: input.text('Why it was moved.').optional(),
  date: postingDateInput,
});
export type CreateInput = Infer<typeof createInput>;
