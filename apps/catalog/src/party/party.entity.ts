import type { Address, PartyRole } from '@tallyhouse/contracts';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';
import { partyDetails } from './party.details';

export const STATUSES = { PARTY_ENABLED: 'Active', PARTY_DISABLED: 'Inactive' } as const;
export const ROLES: Record<PartyRole, string> = { CUSTOMER: 'Customer', SUPPLIER: 'Supplier', CARRIER: 'Carrier' };

@Entity('party')
export class Party extends partyDetails.addedTo(StoredDocument) {
  @Column('text') name!: string;
  @Column('text', { array: true }) roles!: PartyRole[];
  @Column('text') status!: keyof typeof STATUSES;
  @Column('text', { nullable: true }) email!: string | null;
  @Column('text', { nullable: true }) phone!: string | null;
  @Column('jsonb') addresses!: Address[];
}
