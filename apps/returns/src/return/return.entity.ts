import type { Currency, Decimal, Instant, Rate } from '@tallyhouse/domain';
import type { DocumentLine } from '@tallyhouse/lines';
import { type Stamp, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export const STATUSES = { RETURN_CREATED: 'Draft', RETURN_COMPLETED: 'Closed', RETURN_CANCELLED: 'Canceled' } as const;

export const DISPOSITIONS = {
  RESTOCK: 'Back to stock',
  DAMAGED: 'Damaged goods',
  QUARANTINE: 'Quarantine',
  REJECTED: 'Rejected',
} as const;
export type Disposition = keyof typeof DISPOSITIONS;

/** A part of a line that came into stock. */
export interface Receipt extends Pick<DocumentLine, 'quantity' | 'lot' | 'sublocation'> {
  /** The shipment's id. Until the verdict brings that, its place among the shipments that were asked for. */
  shipment: string | number;
  /** A lot's part of cases that held several lots comes in as open stock: this many units. */
  looseUnits?: Decimal;
}

export interface ReturnLine extends DocumentLine {
  id: string;
  reason: string | null;
  disposition: Disposition;
  receipts: Receipt[];
}

export interface Attachment {
  id: string;
  fileName: string;
  contentType: string;
  size: number;
  added: Stamp;
}

@Entity('customer_return')
export class Return extends StoredDocument {
  @Column('text') status!: keyof typeof STATUSES;
  @Column('timestamptz') returnDate!: Instant;
  @Column('timestamptz', { nullable: true }) closeDate!: Instant | null;
  @Column('integer', { nullable: true }) customer!: number | null;
  @Column('text', { nullable: true }) orderId!: string | null;
  @Column('text', { nullable: true }) sale!: string | null;
  @Column('integer') location!: number;
  @Column('text', { nullable: true }) notes!: string | null;
  @Column('text', { nullable: true }) publicNotes!: string | null;
  /** Null: the company's. */
  @Column('text', { nullable: true }) currency!: Currency | null;
  @Column('numeric', { nullable: true }) exchangeRate!: Rate | null;
  @Column('jsonb') lines!: ReturnLine[];
  /** These four follow from the lines. They are stored so that they can be indexed, the reasons in lower case. */
  @Column('integer', { array: true }) products!: number[];
  @Column('text', { array: true }) reasons!: string[];
  @Column('numeric') subtotal!: Decimal;
  @Column('numeric') totalUnits!: Decimal;
  @Column('jsonb') attachments!: Attachment[];
  @Column('jsonb') stamps!: Partial<Record<'complete' | 'cancel', Stamp>>;
}

export const RETURN_LINE = { typename: 'ReturnItem', kind: 'returnitem' };
