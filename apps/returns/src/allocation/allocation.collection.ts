import { collection, field, filter, objectType } from '@tallyhouse/collections';
import { auditFields } from '@tallyhouse/document-fields';
import { results } from '../results';
import { allocationLineItemType, lineItemsIn } from './allocation-line-item.type';
import { allocations } from './allocation.document';
import { Allocation, type ShippingAddress } from './allocation.entity';

const contactType = objectType<NonNullable<ShippingAddress['contactPerson']>>('ContactPerson', 'Whom to ask for.', {
  name: field.plain('String', 'Name', 'Their name.'),
  email: field.plain('String', 'Email', 'Their email address.'),
});

const addressType = objectType<ShippingAddress>('ShippingAddress', 'Where the goods of an allocation go.', {
  lines: field.plain('[String!]!', 'Lines', 'The street lines.'),
  suburb: field.plain('String', 'Suburb', 'The city or suburb.'),
  state: field.plain('String', 'State', 'The state or region.'),
  postalCode: field.plain('String', 'Postal code', 'The postal code.'),
  countryCode: field.plain('String!', 'Country code', 'The two letters of the country.'),
  contactPerson: field.nested(contactType, 'Contact person', 'Whom to ask for.'),
});

export const allocationCollection = collection<Allocation>({
  name: 'allocation',
  about: 'A group of goods that go back to a supplier together, in one pack job.',
  entity: Allocation,
  lookupById: true,
  fields: {
    id: field.plain('ID!', 'ID', 'Its number.', { column: 't.id', sort: 't.seq' }),
    name: {
      ...field.plain<Allocation>('String', 'Name', 'What people call it.', {
        get: (row) => row.name,
        column: 't.name',
      }),
      filter: filter.text('Name', 'Keeps allocations with these names.', 't.name'),
    },
    method: field.plain('String!', 'Method', 'How the goods travel.'),
    serviceCode: field.plain('String', 'Service code', 'The shipping service.'),
    shippingAddress: field.nested(
      addressType,
      'Shipping address',
      "Where the goods go. Null: to the supplier's first address.",
    ),
    location: field.relation('Facility', 'Location', 'Where the goods leave from.', {
      column: 't.location',
      filter: true,
    }),
    source: field.relation('PurchaseReturn', 'Source', 'The supplier return. Null until it has a line.', {
      column: 't.source',
      filter: true,
    }),
    lineItemsConnection: results(allocationLineItemType, 'Its lines.', lineItemsIn),
    ...auditFields(allocations),
  },
  search: { text: `t.id || ' ' || coalesce(t.name, '')`, facilities: ['t.location'] },
  metricScope: { date: 't.created_at', facilities: ['t.location'] },
});
