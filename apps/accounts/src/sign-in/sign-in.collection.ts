import { collection, field } from '@tallyhouse/collections';
import type { Instant } from '@tallyhouse/domain';
import { OUTCOMES, type SignInOutcome } from './sign-in.store';

interface SignIn {
  id: number;
  at: Instant;
  owner: number;
  address: string | null;
  outcome: SignInOutcome;
}

export const signInCollection = collection<SignIn>({
  name: 'signIn',
  about: "One attempt to sign in under a user's name, for an admin. Attempts past the limit on guesses are not kept.",
  role: 'admin',
  numericId: true,
  from: 'sign_in t',
  select: 't.*',
  order: ['t.id'],
  fields: {
    at: field.timestamp('When', 'When it was made.', { column: 't.at', filter: true }),
    user: field.relation('UserLogin', 'User', 'Whose name was given.', {
      get: (row) => row.owner,
      column: 't.owner',
      filter: true,
    }),
    address: field.text('Address', 'The network address that it came from.', { column: 't.address', filter: true }),
    outcome: field.option('Outcome', 'How it ended.', OUTCOMES, { column: 't.outcome', filter: true }),
  },
  metricScope: { date: 't.at' },
});
