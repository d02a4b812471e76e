import type { Address, OrderStatus, OrderType } from '@tallyhouse/contracts';
import type { Currency, Decimal, Instant, Rate } from '@tallyhouse/domain';
import type { Charge, DocumentLine } from '@tallyhouse/lines';
import { type Stamp, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export interface OrderedLine extends DocumentLine {
  /** On a purchase order, the supplier's own code for the product. */
  supplierSku?: string;
}

export interface OrderLine extends OrderedLine {
  /** Unique among the lines of all orders. */
  id: string;
}

@Entity('order')
export class Order extends StoredDocument {
  @Column('text') type!: OrderType;
  @Column('text') status!: OrderStatus;
  @Column('timestamptz') orderDate!: Instant;
  @Column('timestamptz', { nullable: true }) dueDate!: Instant | null;
  @Column('timestamptz', { nullable: true }) commitDate!: Instant | null;
  @Column('timestamptz', { nullable: true }) closeDate!: Instant | null;
  @Column('integer', { nullable: true }) party!: number | null;
  @Column('integer', { nullable: true }) origin!: number | null;
  @Column('integer', { nullable: true }) destination!: number | null;
  @Column('boolean') allowBackorder!: boolean;
  @Column('text', { nullable: true }) reference!: string | null;
  @Column('text', { nullable: true }) privateNotes!: string | null;
  @Column('text', { nullable: true }) publicNotes!: string | null;
  @Column('text', { nullable: true }) terms!: string | null;
  @Column('jsonb', { nullable: true }) shipTo!: Address | null;
  /** Null: the company's. */
  @Column('text', { nullable: true }) currency!: Currency | null;
  @Column('numeric', { nullable: true }) exchangeRate!: Rate | null;
  @Column('jsonb') adjustments!: Charge[];
  /** The adjustments' sum, in the order's currency. */
  @Column('numeric') adjustmentTotal!: Decimal;
  @Column('jsonb') lines!: OrderLine[];
  /** These four follow from the lines. They are stored so that they can be indexed. */
  @Column('text', { array: true }) lineIds!: string[];
  @Column('integer', { array: true }) products!: number[];
  @Column('numeric') subtotal!: Decimal;
  @Column('numeric') totalUnits!: Decimal;
  /** `filled` goes with `complete` where the order completed itself. */
  @Column('jsonb') stamps!: Partial<Record<'commit' | 'complete' | 'filled' | 'cancel', Stamp>>;
}

export const PLAIN_TERMS = {
  terms: null,
  shipTo: null,
  currency: null,
  exchangeRate: null,
  adjustments: [],
  adjustmentTotal: '0',
} satisfies Partial<Order>;

export const ORDER_LINE = { typename: 'OrderItem', kind: 'orderitem' };
