import { addressType, collection, field, filter, group } from '@tallyhouse/collections';
import { addressLines } from '@tallyhouse/contracts';
import { auditFields } from '@tallyhouse/document-fields';
import { partyDetails } from './party.details';
import { parties } from './party.document';
import { Party, ROLES, STATUSES } from './party.entity';

export const partyCollection = collection<Party>({
  name: 'party',
  about: 'A customer, supplier or carrier.',
  entity: Party,
  register: ({ parties }) => parties,
  fields: {
    partyId: field.text('Party ID', 'Its number.', { get: (row) => row.id, column: 't.id', sort: 't.seq' }),
    name: field.text('Name', 'What it is called.', { column: 't.name', sort: true, filter: true }),
    role: field.option('Role', 'Its first role.', ROLES, { get: (row) => row.roles[0] }),
    roles: field.plain('[String!]', 'Roles', 'The codes of all its roles.'),
    status: field.option('Status', 'Whether it may be put on new documents.', STATUSES, {
      column: 't.status',
      sort: true,
      filter: true,
    }),
    email: field.text('Email', 'Its email address.', { column: 't.email' }),
    primaryEmailAddress: field.sameAs('email'),
    phone: field.text('Phone', 'Its telephone number.', { column: 't.phone' }),
    primaryPhoneNumber: field.sameAs('phone'),
    address: field.nested(addressType, 'Address', 'Its first address.', { get: (row) => row.addresses[0] }),
    addresses: field.list(addressType, 'Addresses', 'All its addresses.'),
    primaryAddress: field.text('Primary address', 'Its first address, as one text.', {
      get: ({ addresses: [first] }) => (first && addressLines(first).join(', ')) || null,
    }),
    ...partyDetails.fields,
    ...auditFields(parties),
  },
  filters: {
    partyId: filter.party('Party ID', 'Keeps these parties.', 't.seq'),
    role: filter.option('Role', 'Keeps parties with any of these roles.', ROLES, (roles) => `t.roles && ${roles}`),
  },
  search: { text: `t.name || ' ' || coalesce(t.email, '')` },
  groups: { status: group.option('t.status', STATUSES) },
  metricScope: { date: 't.created_at' },
});
