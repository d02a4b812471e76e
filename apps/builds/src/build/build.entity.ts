import type { Day, Decimal, Instant, Packing } from '@tallyhouse/domain';
import { type Stamp, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';
import type { Component } from '../bom/bom.entity';

export const STATUSES = {
  PRUN_CREATED: 'Draft',
  PRUN_STARTED: 'Started',
  PRUN_COMPLETED: 'Completed',
  PRUN_CANCELLED: 'Canceled',
} as const;

@Entity('build')
export class Build extends StoredDocument {
  @Column('text') status!: keyof typeof STATUSES;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('integer') product!: number;
  /** Units, also where the output is packed in cases. */
  @Column('numeric') quantity!: Decimal;
  /** The yield, if one was recorded. */
  @Column('numeric', { nullable: true }) quantityProduced!: Decimal | null;
  /** Where the components come from, and with no `sublocation` where the output goes. */
  @Column('integer') facility!: number;
  @Column('integer', { nullable: true }) sublocation!: number | null;
  @Column('text') packing!: Packing;
  @Column('text', { nullable: true }) lot!: string | null;
  /** The lot with its prefix, for sorting. */
  @Column('text', { nullable: true }) lotLabel!: string | null;
  @Column('date', { nullable: true }) expiresOn!: Day | null;
  @Column('date', { nullable: true }) madeOn!: Day | null;
  /** Totals for the whole build. */
  @Column('jsonb') components!: Component[];
  @Column('integer', { array: true }) consumes!: number[];
  /** Whether the components came from the bill of materials, and so follow a change of product or quantity. */
  @Column('boolean') followsBom!: boolean;
  @Column('jsonb', { nullable: true }) bomAtStart!: Component[] | null;
  @Column('numeric') laborCost!: Decimal;
  @Column('numeric') overheadCost!: Decimal;
  @Column('timestamptz', { nullable: true }) startDateEstimated!: Instant | null;
  @Column('timestamptz', { nullable: true }) completeDateEstimated!: Instant | null;
  @Column('timestamptz', { nullable: true }) startDateActual!: Instant | null;
  @Column('timestamptz', { nullable: true }) completeDateActual!: Instant | null;
  @Column('timestamptz', { nullable: true }) cancelDate!: Instant | null;
  @Column('jsonb', { nullable: true }) started!: Stamp | null;
  @Column('jsonb', { nullable: true }) completed!: Stamp | null;
  @Column('jsonb', { nullable: true }) canceled!: Stamp | null;
}
