import { filled, given } from '@tallyhouse/domain';
import { handOn } from '@tallyhouse/graph';
import type { StoredDocument } from '@tallyhouse/write-path';
import { partyDetails } from './party.details';
import type { Party } from './party.entity';
import type { UpdateInput } from './party.inputs';

export function open(base: StoredDocument, { name, roles }: Pick<Party, 'name' | 'roles'>): Party {
  return {
    ...base,
    ...partyDetails.empty,
    name,
    roles,
    status: 'PARTY_ENABLED',
    email: null,
    phone: null,
    addresses: [],
  };
}

export function edit(
  party: Party,
  { name, roles, status, addresses, email, phone, ...plain }: Omit<UpdateInput, 'id'>,
): Party {
  return {
    ...party,
    ...filled({ name, roles, status }),
    ...given({ ...partyDetails.changes(handOn(plain)), email, phone, addresses: addresses === null ? [] : addresses }),
  };
}
