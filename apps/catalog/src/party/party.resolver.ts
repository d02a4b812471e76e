import { Resolver } from '@nestjs/graphql';
import { type Decide, Write, save } from '@tallyhouse/documents';
import { distinct, filled, given } from '@tallyhouse/domain';
import { type Context, type Infer, addressInput, input } from '@tallyhouse/graph';
import { type Party, ROLES, STATUSES, parties } from './party.entity';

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
};

const createInput = input.mutation('PartyCreateInput', 'A new customer, supplier or carrier.', {
  name,
  roles,
  ...details,
});

const updateInput = input.mutation('PartyUpdateInput', 'Changes to a party. What is left out stays.', {
  id: input.reference("The party's URL, id or name."),
  name: name.optional(),
  roles: roles.optional(),
  ...details,
});
type UpdateInput = Infer<typeof updateInput>;

function edit(party: Party, { name, roles, status, addresses, email, phone }: Omit<UpdateInput, 'id'>): Party {
  return { ...party, ...filled({ name, roles, status, addresses }), ...given({ email, phone }) };
}

@Resolver()
export class PartyResolver {
  @Write({ about: 'Makes a customer, supplier or carrier.', input: createInput, bulk: true })
  partyCreate(sent: Infer<typeof createInput>): Decide {
    return async (work) => {
      const base = await work.create(parties);
      return save(
        parties,
        edit(
          {
            ...base,
            name: sent.name,
            roles: sent.roles,
            status: 'PARTY_ENABLED',
            email: null,
            phone: null,
            addresses: [],
          },
          sent,
        ),
      );
    };
  }

  @Write({ about: 'Changes a party.', input: updateInput, bulk: true })
  partyUpdate(sent: UpdateInput, { directory }: Context): Decide {
    const { key } = directory.parties.resolve(sent.id, 'id');
    return async (work) => save(parties, edit(await work.load(parties, String(key)), sent));
  }
}
