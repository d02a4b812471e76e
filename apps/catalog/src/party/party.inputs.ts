import { distinct } from '@tallyhouse/domain';
import { type Infer, addressInput, input } from '@tallyhouse/graph';
import { partyDetails } from './party.details';
import { ROLES, STATUSES } from './party.entity';

const name = input.name('What the party is called. Two may share a name, and must then be named by URL or id.', 200);
const roles = input
  .choice('PartyRole', 'What a party is to the company.', ROLES)
  .list('One or more.', { min: 1, max: 10 })
  .map(distinct);

const details = {
  status: input.choice('PartyStatus', 'An inactive party cannot be put on new documents.', STATUSES).optional(),
  email: input.text('Its email address.', 200).optional(),
  phone: input.text('Its telephone number.', 50).optional(),
  addresses: addressInput
    .list('Shipments use the first by default. They replace the old ones.', { max: 100 })
    .optional(),
  ...partyDetails.inputs,
};

export const createInput = input.mutation('PartyCreateInput', 'A new customer, supplier or carrier.', {
  name,
  roles,
  ...details,
});
export type CreateInput = Infer<typeof createInput>;

export const updateInput = input.mutation('PartyUpdateInput', 'Changes to a party. What is left out stays.', {
  id: input.reference("The party's URL, id or name."),
  name: name.optional(),
  roles: roles.optional(),
  ...details,
});
export type UpdateInput = Infer<typeof updateInput>;
