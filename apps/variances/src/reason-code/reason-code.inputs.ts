import { type Infer, input } from '@tallyhouse/graph';
import { typeInput } from '../variance/variance.inputs';

export const setInput = input.mutation('ReasonCodeInput', 'A reason code, and where it may be used.', {
  name: input.name('Matches in any letter case, and keeps the spelling first given.'),
  types: typeInput
    .list(
      'The types that it is active for; by default all, or as they are if only the account is sent. With none it is retired.',
      { max: 3 },
    )
    .optional(),
  account: input
    .name(
      "The journal's account for the gains and losses that are committed with it from now on. Null clears it, and left out it stays.",
    )
    .optional(),
});
export type SetInput = Infer<typeof setInput>;
