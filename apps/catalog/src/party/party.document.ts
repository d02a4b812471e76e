import type { DocumentType } from '@tallyhouse/write-path';
import { Party } from './party.entity';
import { partyEvent } from './party.event';

export const parties: DocumentType<Party> = {
  kind: 'party',
  typename: 'Party',
  entity: Party,
  event: partyEvent,
  toRecord: ({ seq, name, roles, status, addresses, currency, defaultTerms, contactName, leadTime }) => ({
    kind: 'party',
    key: seq,
    name,
    roles,
    active: status === 'PARTY_ENABLED',
    addresses,
    currency,
    defaultTerms,
    contactName,
    leadTime,
  }),
};
