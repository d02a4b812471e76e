import { type Infer, LIMITS, input, postingDateInput, rateInput } from '@tallyhouse/graph';
import { lineInput } from './lines';

export const receiveInput = input.mutation('ReceiveInput', 'Goods that have arrived.', {
  id: input.reference("The document's URL or id."),
  date: postingDateInput,
  lines: lineInput.list('What arrived. By default, all that is outstanding.', { max: LIMITS.documentLines }).optional(),
  exchangeRate: rateInput
    .about("For a purchase or customer return in another currency. By default its own, else the table's on `date`.")
    .optional(),
  closeShort: input
    .flag(
      'Writes off what is left of a transfer after `lines`; with no `lines`, nothing more is received. A customer return is closed after the receipt.',
    )
    .optional(),
});
export type ReceiveInput = Infer<typeof receiveInput>;
