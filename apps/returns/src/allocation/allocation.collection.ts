import { collection, field, filter, objectType } from '@tallyhouse/collections';
import { auditFields } from '@tallyhouse/documents';
import { groupBy } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { purchaseReturnCollection } from '../purchase-return/purchase-return.collection';
import { type ReturnLineItem, lineItemsOf, returnLineItemType } from '../purchase-return/return-line-item.type';
import { results } from '../results';
import { Allocation, type AllocationLine, type Move, type ShippingAddress } from './allocation.entity';

interface AllocationLineItem extends AllocationLine {
  lineItemV2: ReturnLineItem | undefined;
  moves: Move[];
}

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

const moveType = objectType<Move>('AllocationMove', 'Units that moved into or out of an allocation line.', {
  fromAllocationLineItemId: field.plain('ID', 'From', 'The line that gave them. Null if they were not allocated.', {
    get: (row) => row.from,
  }),
  toAllocationLineItemId: field.plain('ID', 'To', 'The line that got them. Null if they were deallocated.', {
    get: (row) => row.to,
  }),
  quantity: field.plain('Float!', 'Quantity', 'How many units.', { get: (row) => Number(row.quantity) }),
  reason: field.plain('String!', 'Reason', 'Why they moved.'),
  recordCreated: field.timestamp('Record created', 'When they moved.', { get: (row) => row.made.at }),
  recordCreatedUser: field.relation('UserLogin', 'Record created user', 'Who moved them.', {
    get: (row) => row.made.user,
  }),
});

const lineType = objectType<AllocationLineItem>(
  'AllocationLineItem',
  'The part of a return line that an allocation holds.',
  {
    id: field.plain('ID!', 'ID', 'Its number.'),
    quantity: field.plain('Float!', 'Quantity', 'The units that it holds.', { get: (row) => Number(row.quantity) }),
    lineItemV2: field.nested(returnLineItemType, 'Line item', 'The return line.'),
    moves: field.list(moveType, 'Moves', 'What moved in and out, oldest first.'),
  },
);

async function linesOf({ source, lines, moves }: Allocation, context: Context): Promise<AllocationLineItem[]> {
  const document = source === null ? undefined : await purchaseReturnCollection.load(source, context);
  const items = new Map((document ? lineItemsOf(document) : []).map((item) => [item.id, item]));
  const byLine = groupBy(
    moves.flatMap((move) => [move.from, move.to].map((line) => ({ line, move }))),
    ({ line }) => line,
  );
  return lines.map((line) => ({
    ...line,
    lineItemV2: items.get(line.lineItem),
    moves: (byLine.get(line.id) ?? []).map(({ move }) => move),
  }));
}

export const allocationCollection = collection<Allocation>({
  name: 'allocation',
  about: 'A group of goods that go back to a supplier together, in one pack job.',
  entity: Allocation,
  lookupById: true,
  fields: {
    id: field.plain('ID!', 'ID', 'Its number.', { column: 't.id', sort: 't.seq' }),
    name: {
      ...field.plain<Allocation>('String', 'Name', 'What people call it.', { column: 't.name' }),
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
    lineItemsConnection: results(lineType, 'Its lines.', linesOf),
    ...auditFields(),
  },
  search: { text: `t.id || ' ' || coalesce(t.name, '')`, facilities: ['t.location'] },
  metricScope: { date: 't.created_at', facilities: ['t.location'] },
});
