import { type Infer, input } from '@tallyhouse/graph';

export const createInput = input.mutation('ApiKeyCreateInput', 'A new key.', {
  name: input.name('What it is for.'),
  user: input.reference('Whom it acts as. By default the caller; only an admin may name another user.').optional(),
});
export type CreateInput = Infer<typeof createInput>;

export const revokeInput = input.mutation('ApiKeyRevokeInput', 'The key to revoke.', {
  id: input.reference("The key's URL or id."),
});
export type RevokeInput = Infer<typeof revokeInput>;
