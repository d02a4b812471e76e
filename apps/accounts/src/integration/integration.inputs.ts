import { type Infer, input } from '@tallyhouse/graph';

export const createInput = input.mutation('IntegrationCreateInput', 'A new integration.', {
  name: input.name('What it is called. No two share a name, in any letter case.'),
});
export type CreateInput = Infer<typeof createInput>;
