import { collection, field } from '@tallyhouse/collections';
import { hasRole } from '@tallyhouse/contracts';
import { auditFields, numberField } from '@tallyhouse/document-fields';
import { apiKeys } from './key.document';
import { ApiKey } from './key.entity';

export const apiKeyCollection = collection<ApiKey>({
  name: 'apiKey',
  about: 'A key that acts as its user. An admin sees all keys, and other users their own.',
  entity: ApiKey,
  from: ({ context: { caller }, bind }) =>
    hasRole(caller, 'admin') ? 'api_key t' : `(SELECT * FROM api_key WHERE owner = ${bind(caller.user)}) t`,
  fields: {
    apiKeyId: numberField('Key ID', 'Its number, which is the user name in Basic authentication.'),
    name: field.text('Name', 'What it is for.', { column: 't.name', sort: true, filter: true }),
    user: field.relation('UserLogin', 'User', 'Whom it acts as.', {
      get: (row) => row.owner,
      column: 't.owner',
      filter: true,
    }),
    revoked: field.flag('Revoked', 'Whether it has been revoked.', {
      get: (row) => row.revokedAt !== null,
      column: 't.revoked_at IS NOT NULL',
      filter: true,
    }),
    revokedAt: field.timestamp('Revoked at', 'When it was revoked.'),
    ...auditFields(apiKeys),
  },
  search: { text: 't.name' },
  metricScope: { date: 't.created_at' },
});
