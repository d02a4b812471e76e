import { partiesTopic } from '@tallyhouse/contracts';
import { eventOn } from '@tallyhouse/write-path';
import { partyDetails } from './party.details';
import type { Party } from './party.entity';

export const partyEvent = eventOn(
  partiesTopic,
  ({ name, status, roles, email, phone, addresses, ...party }: Party) => ({
    name,
    status,
    roles,
    email,
    phone,
    addresses,
    ...partyDetails.of(party),
  }),
);
