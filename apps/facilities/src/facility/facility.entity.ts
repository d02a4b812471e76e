import type { Address, FacilityUse, Place } from '@tallyhouse/contracts';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export const STATUSES = { FACILITY_ACTIVE: 'Active', FACILITY_INACTIVE: 'Inactive' } as const;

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
