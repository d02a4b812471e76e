import type { Address, FacilityUse, Place } from '@tallyhouse/contracts';
import { type DocumentType, StoredDocument } from '@tallyhouse/documents';
import { Column, Entity } from 'typeorm';
import { facilityFacts } from './facility.facts';

export const STATUSES = { FACILITY_ACTIVE: 'Active', FACILITY_INACTIVE: 'Inactive' } as const;
export const TRACKING = { NONE: 'Quantities only', LOT: 'Lots', SERIAL: 'Serial numbers' } as const;

@Entity('facility')
export class Facility extends StoredDocument {
  @Column('text') name!: string;
  @Column('integer', { nullable: true }) parent!: number | null;
  @Column('boolean') system!: boolean;
  @Column('text') status!: keyof typeof STATUSES;
  @Column('boolean') allowNegativeStock!: boolean;
  @Column('text') tracking!: Place['tracking'];
  @Column('boolean') quarantine!: boolean;
  @Column('jsonb', { nullable: true }) address!: Address | null;
  @Column('text', { array: true }) uses!: FacilityUse[];
}

export const facilities: DocumentType<Facility> = {
  kind: 'facility',
  typename: 'Facility',
  entity: Facility,
  facts: facilityFacts,
  toRecord: ({ seq, name, parent, system, quarantine, status, address, uses }) => ({
    kind: 'facility',
    key: seq,
    name,
    parent,
    system,
    quarantine,
    active: status === 'FACILITY_ACTIVE',
    address,
    uses,
  }),
};
