import { invalid } from '@tallyhouse/domain';
import { type Infer, input } from '@tallyhouse/graph';

const part = (about: string): input.InputField<string | null | undefined> => input.text(about, 200).optional();

const shippingAddress = input
  .object('ShippingAddressInput', "Where the goods go. By default the supplier's first address.", {
    lines: input.name('A street line.', 200).list('The street lines.', { min: 1, max: 5 }),
    countryCode: input.name('The two letters of the country, such as AU.').map((code) => {
      if (!/^[a-z]{2}$/i.test(code)) throw invalid(`"${code}" is not a country code. Write two letters, such as AU.`);
      return code.toUpperCase();
    }),
    suburb: part('The city or suburb.'),
    state: part('The state or region.'),
    postalCode: part('The postal code.'),
    contactPerson: input
      .object('ContactPersonInput', 'Whom to ask for.', {
        name: part('Their name.'),
        email: part('Their email address.'),
      })
      .optional(),
  })
  .optional();

const name = input.name('What people call it.', 200).optional();
const method = input.name('How the goods travel, usually SHIP.');
const serviceCode = input.name('The shipping service, such as standard or express.').optional();
const locationId = input.reference('The location that the goods leave from, or a bin in it, such as a quarantine bin.');

export const createInput = input.mutation('AllocationCreateInput', 'A new, empty allocation.', {
  name,
  method,
  serviceCode,
  locationId,
  shippingAddress,
});
export type CreateInput = Infer<typeof createInput>;

export const updateInput = input.mutation(
  'AllocationUpdateInput',
  'Changes to an allocation. What is left out stays.',
  {
    id: input.reference("The allocation's URL or id."),
    name,
    method: method.optional(),
    serviceCode,
    locationId: locationId.optional(),
    shippingAddress,
  },
);
export type UpdateInput = Infer<typeof updateInput>;

export const associateInput = input.mutation(
  'AllocationLineItemAssociateInput',
  'Links an allocation to a return line.',
  {
    allocationId: input.reference("The allocation's URL or id."),
    lineItemId: input.reference("The return line's URL or id."),
  },
);
export type AssociateInput = Infer<typeof associateInput>;

const fromAllocationLineItemId = input.reference('The allocation line that gives the units.');
const quantity = input.decimal('In units. By default all that the giver has.', 'positive').optional();
const reason = input.name('Why they move. It is kept.', 1000);

export const moveInput = input.mutation(
  'AllocationLineItemMoveInput',
  'Puts units of a return line into an allocation line.',
  {
    toAllocationLineItemId: input.reference('The allocation line that gets the units.'),
    fromAllocationLineItemId: fromAllocationLineItemId
      .about('Another allocation line of the same return line. By default they come from what is not yet allocated.')
      .optional(),
    quantity,
    reason,
  },
);
export type MoveInput = Infer<typeof moveInput>;

export const deallocateInput = input.mutation(
  'AllocationLineItemDeallocateInput',
  'Takes units out of an allocation line.',
  {
    fromAllocationLineItemId,
    quantity,
    reason,
  },
);
export type DeallocateInput = Infer<typeof deallocateInput>;
