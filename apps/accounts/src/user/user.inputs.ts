import { ACCOUNT_TYPES, type Role } from '@tallyhouse/contracts';
import { codesOf, invalid } from '@tallyhouse/domain';
import { type Infer, input } from '@tallyhouse/graph';

const PASSWORD_LENGTH = { min: 10, max: 200 };

const name = input.name('The name to sign in with. No two users share one, in any letter case.');

const password = input.text(`At least ${PASSWORD_LENGTH.min} characters.`, PASSWORD_LENGTH.max).map((sent) => {
  if ([...sent].length < PASSWORD_LENGTH.min)
    throw invalid(`A password needs at least ${PASSWORD_LENGTH.min} characters.`);
  return sent;
});

const role = input.choice<Role>('Role', 'What a user may do. Each role may do all that those before it may.', {
  viewer: 'Reads, and changes only its own password and keys.',
  operator: 'Does the daily work: orders, shipments, counts, builds and returns.',
  manager: 'Also sets up facilities and bills of materials, approves variances and changes costs.',
  admin: "Also manages users, their keys, integrations and the company's settings.",
});

const seesCosts = input.flag('Whether it may see what the company paid. No role implies this.');
const accountType = input.oneOf('What kind of user it is, for reports. It grants nothing.', codesOf(ACCOUNT_TYPES));
const active = input.flag('An inactive user cannot sign in, and its keys do not work.');

export const createInput = input.mutation('UserCreateInput', 'A new user.', {
  name,
  password: password.about(`At least ${PASSWORD_LENGTH.min} characters. Without one, it can only use keys.`).optional(),
  role: role.withDefault('viewer'),
  seesCosts: seesCosts.withDefault(false),
  accountType: accountType.optional(),
  active: active.withDefault(true),
});
export type CreateInput = Infer<typeof createInput>;

export const updateInput = input.mutation('UserUpdateInput', 'Changes to a user. What is left out stays.', {
  id: input.reference("The user's URL, id or name."),
  name: name.optional(),
  password: password.about("A new password, or null for none. Either ends the user's sessions.").optional(),
  role: role.optional(),
  seesCosts: seesCosts.optional(),
  accountType: accountType.optional(),
  active: active.optional(),
});
export type UpdateInput = Infer<typeof updateInput>;

export const passwordChangeInput = input.mutation('PasswordChangeInput', "The caller's new password.", {
  currentPassword: input.text('Needed if the caller has one.', PASSWORD_LENGTH.max).optional(),
  newPassword: password,
});
export type PasswordChangeInput = Infer<typeof passwordChangeInput>;

export const setupInput = input.object('SetupInput', "The admin's first password.", {
  name: name.optional(),
  password,
});
