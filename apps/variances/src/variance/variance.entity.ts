import type { CountScope } from '@tallyhouse/contracts';
import type { Decimal, Instant } from '@tallyhouse/domain';
import type { LineItem } from '@tallyhouse/lines';
import { type Stamp, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export const TYPES = { SINGLE: 'Quick stock change', FACILITY: 'Stock change', FACILITY_COUNT: 'Stock take' } as const;
export type VarianceType = keyof typeof TYPES;

export const SCOPES: Record<CountScope, string> = { ITEM: 'Exactly this item', TOTAL: 'Total of all that fits' };

export const STATUSES = {
  PHSCL_INV_INPUT: 'Editable',
  PHSCL_INV_COMMITTED: 'Committed',
  PHSCL_INV_CANCELLED: 'Canceled',
} as const;

export interface VarianceLine extends LineItem {
  /** The signed change, or in a stock take the count. In cases where there is a packing, and so is the cost. */
  quantity: Decimal;
  unitCost: Decimal | null;
  reason: string | null;
  countedAt: Instant | null;
  /** In place of the stock take's. */
  scope?: CountScope | null;
  /** When the line was saved as part of a draft. */
  enteredAt: Instant | null;
}

@Entity('variance')
export class Variance extends StoredDocument {
  @Column('text') type!: VarianceType;
  @Column('text') status!: keyof typeof STATUSES;
  @Column('integer') facility!: number;
  @Column('text', { nullable: true }) orderId!: string | null;
  @Column('text', { nullable: true }) note!: string | null;
  @Column('text', { nullable: true }) scope!: CountScope | null;
  @Column('jsonb') lines!: VarianceLine[];
  /** These four repeat what the lines say, for the indexes. */
  @Column('integer', { array: true }) products!: number[];
  @Column('integer', { array: true }) facilities!: number[];
  @Column('text', { array: true }) reasons!: string[];
  @Column('text') searchText!: string;
  @Column('timestamptz', { nullable: true }) chosenDate!: Instant | null;
  /** The chosen date; else when it was committed; else when it was made. */
  @Column('timestamptz') date!: Instant;
  /** Unlike `updatedBy`, an approval leaves this alone. */
  @Column('integer') editedBy!: number;
  @Column('jsonb', { nullable: true }) approved!: Stamp | null;
  @Column('timestamptz', { nullable: true }) approveDate!: Instant | null;
  @Column('jsonb', { nullable: true }) committed!: Stamp | null;
  @Column('jsonb', { nullable: true }) canceled!: Stamp | null;
  @Column('timestamptz', { nullable: true }) cancelDate!: Instant | null;
}
