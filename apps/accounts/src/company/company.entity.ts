import type { Address, CompanyRecord, CostMethod, Letterhead } from '@tallyhouse/contracts';
import { type Currency, DEFAULT_CURRENCY, type Decimal, type WeightUnit } from '@tallyhouse/domain';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

/** One deployment serves one company, so the table has one row. */
export const COMPANY_ID = 'settings';
export const NEW_COMPANY: CompanyRecord & Letterhead = {
  name: 'My company',
  timeZone: 'UTC',
  weightUnit: 'kg',
  currency: DEFAULT_CURRENCY,
  costMethod: 'AVERAGE',
  currencyChosen: false,
  address: null,
  email: null,
  phone: null,
  taxId: null,
  logo: null,
  approvalThreshold: null,
  completeFilledOrders: false,
};

@Entity('company')
export class CompanySettings extends StoredDocument {
  @Column('text') name!: string;
  @Column('text') timeZone!: string;
  @Column('text') weightUnit!: WeightUnit;
  @Column('text') currency!: Currency;
  @Column('boolean') currencyChosen!: boolean;
  @Column('text') costMethod!: CostMethod;
  @Column('jsonb', { nullable: true }) address!: Address | null;
  @Column('text', { nullable: true }) email!: string | null;
  @Column('text', { nullable: true }) phone!: string | null;
  @Column('text', { nullable: true }) taxId!: string | null;
  @Column('text', { nullable: true }) logo!: string | null;
  @Column('numeric', { nullable: true }) approvalThreshold!: Decimal | null;
  @Column('boolean') completeFilledOrders!: boolean;
}
