import type { CompanyRecord } from '@tallyhouse/contracts';
import type { Decimal, WeightUnit } from '@tallyhouse/domain';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

/** One deployment serves one company, so the table has one row. */
export const COMPANY_ID = 'settings';
export const NEW_COMPANY: CompanyRecord = {
  name: 'My company',
  timeZone: 'UTC',
  weightUnit: 'kg',
  approvalThreshold: null,
  completeFilledOrders: false,
};

@Entity('company')
export class CompanySettings extends StoredDocument {
  @Column('text') name!: string;
  @Column('text') timeZone!: string;
  @Column('text') weightUnit!: WeightUnit;
  @Column('numeric', { nullable: true }) approvalThreshold!: Decimal | null;
  @Column('boolean') completeFilledOrders!: boolean;
}
