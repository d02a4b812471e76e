import { collection, field, group } from '@tallyhouse/collections';
import { ACCOUNT_TYPES } from '@tallyhouse/contracts';
import { auditFields, numberField } from '@tallyhouse/document-fields';
import { users } from './user.document';
import { ROLE_LABELS, User } from './user.entity';

export const userCollection = collection<User>({
  name: 'userLogin',
  about: 'A person or a program that uses Tallyhouse.',
  entity: User,
  register: ({ users }) => users,
  fields: {
    userLoginId: numberField('User ID'),
    name: field.text('Name', 'The name that it signs in with.', { column: 't.name', sort: true, filter: true }),
    role: field.option('Role', 'What it may do.', ROLE_LABELS, { column: 't.role', filter: true }),
    seesCosts: field.flag('Sees costs', 'Whether it may see what the company paid.', {
      column: 't.sees_costs',
      filter: true,
    }),
    accountType: field.option('Account type', 'What kind of user it is.', ACCOUNT_TYPES, {
      column: 't.account_type',
      filter: true,
    }),
    active: field.flag('Active', 'Whether it can sign in and use its keys.', { column: 't.active', filter: true }),
    hasPassword: field.flag('Has password', 'Whether it has a password to sign in with.', {
      get: (row) => row.passwordHash !== null,
    }),
    ...auditFields(users),
  },
  search: { text: 't.name' },
  groups: { role: group.option('t.role', ROLE_LABELS) },
  metricScope: { date: 't.created_at' },
});
