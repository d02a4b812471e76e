import { type Infer, input } from '@tallyhouse/graph';
import { typeInput } from '../variance/variance.inputs';

export const setInput = input.mutation('ReasonCodeInput', 'A reason code, and where it may be used.', {
  name: input.name('Matches in any letter case, and keeps the spelling first given.'),
  types: typeInput
    .list('The types that it is active for; by default all. With none it is retired.', { max: 3 })
    .optional(),
});
export type SetInput = Infer<typeof setInput>;
