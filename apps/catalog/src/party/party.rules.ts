import { filled, given } from '@tallyhouse/domain';
import { allRead } from '@tallyhouse/graph';
import type { StoredDocument } from '@tallyhouse/write-path';
import type { Party } from './party.entity';
import type { UpdateInput } from './party.inputs';

export function open(base: StoredDocument, { name, roles }: Pick<Party, 'name' | 'roles'>): Party {
  return { ...base, name, roles, status: 'PARTY_ENABLED', email: null, phone: null, addresses: [] };
}

export function edit(
  party: Party,
  { name, roles, status, addresses, email, phone, ...unread }: Omit<UpdateInput, 'id'>,
): Party {
  allRead(unread);
  return {
    ...party,
    ...filled({ name, roles, status }),
    ...given({ email, phone, addresses: addresses === null ? [] : addresses }),
  };
}
