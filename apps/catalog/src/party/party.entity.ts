import type { Address, PartyRole } from '@tallyhouse/contracts';
import { type DocumentType, StoredDocument } from '@tallyhouse/documents';
import { Column, Entity } from 'typeorm';
import { partyFacts } from './party.facts';

export const STATUSES = { PARTY_ENABLED: 'Active', PARTY_DISABLED: 'Inactive' } as const;
export const ROLES: Record<PartyRole, string> = { CUSTOMER: 'Customer', SUPPLIER: 'Supplier', CARRIER: 'Carrier' };

@Entity('party')
export class Party extends StoredDocument {
  @Column('text') name!: string;
  @Column('text', { array: true }) roles!: PartyRole[];
  @Column('text') status!: keyof typeof STATUSES;
  @Column('text', { nullable: true }) email!: string | null;
  @Column('text', { nullable: true }) phone!: string | null;
  @Column('jsonb') addresses!: Address[];
}

export const parties: DocumentType<Party> = {
  kind: 'party',
  typename: 'Party',
  entity: Party,
  facts: partyFacts,
  toRecord: ({ seq, name, roles, status, addresses }) => ({
    kind: 'party',
    key: seq,
    name,
    roles,
    active: status === 'PARTY_ENABLED',
    addresses,
  }),
};
