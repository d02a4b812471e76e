import type { Decimal, Instant } from '@tallyhouse/domain';
import { type Stamp, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export const STATUSES = {
  PURCHASE_RETURN_CREATED: 'Draft',
  PURCHASE_RETURN_APPROVED: 'Approved',
  PURCHASE_RETURN_CANCELLED: 'Canceled',
} as const;

export interface ReturningLine {
  /** Unique among the lines of all supplier returns. */
  id: string;
  product: number;
  /** In units. */
  quantity: Decimal;
  /** Empty: the ledger picks. */
  lot: string;
  /** The order line that named the product. */
  origin: { order: string; line: string } | null;
}

@Entity('purchase_return')
export class PurchaseReturn extends StoredDocument {
  @Column('text') status!: keyof typeof STATUSES;
  @Column('integer') supplier!: number;
  @Column('text', { nullable: true }) reference!: string | null;
  @Column('jsonb') lines!: ReturningLine[];
  /** These three follow from the lines. They are stored so that they can be indexed. */
  @Column('text', { array: true }) lineIds!: string[];
  @Column('integer', { array: true }) products!: number[];
  @Column('numeric') totalUnits!: Decimal;
  @Column('timestamptz', { nullable: true }) approveDate!: Instant | null;
  @Column('timestamptz', { nullable: true }) cancelDate!: Instant | null;
  @Column('jsonb') stamps!: Partial<Record<'approve' | 'cancel', Stamp>>;
}

export const RETURNING_LINE = { typename: 'ReturnLineItem', kind: 'returnlineitem' };
