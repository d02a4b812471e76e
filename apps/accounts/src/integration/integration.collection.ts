import { collection, field } from '@tallyhouse/collections';
import { auditFields, numberField } from '@tallyhouse/document-fields';
import { Integration } from './integration.entity';

export const integrationCollection = collection<Integration>({
  name: 'integration',
  about: 'A downstream system, such as an accounting package, that reports which documents it has synced.',
  entity: Integration,
  register: ({ integrations }) => integrations,
  fields: {
    integrationId: numberField('Integration ID'),
    name: field.text('Name', 'What it is called.', { column: 't.name', sort: true, filter: true }),
    ...auditFields(),
  },
  search: { text: 't.name' },
  metricScope: { date: 't.created_at' },
});
