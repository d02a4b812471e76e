import { collection, field } from '@tallyhouse/collections';
import { ACCOUNT_TYPES } from '@tallyhouse/contracts';
import { User } from './user.entity';

export const userCollection = collection<User>({
  name: 'userLogin',
  about: 'A person or a program that uses Tallyhouse.',
  entity: User,
  register: ({ users }) => users,
  fields: {
    name: field.text('Name', 'The name that it signs in with.', { column: 't.name', sort: true, filter: true }),
    accountType: field.option('Account type', 'What kind of user it is.', ACCOUNT_TYPES, {
      column: 't.account_type',
      filter: true,
    }),
  },
  search: { text: 't.name' },
  metricScope: { date: 't.created_at' },
});
