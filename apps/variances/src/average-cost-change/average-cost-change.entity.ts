import type { Decimal, Instant } from '@tallyhouse/domain';
import { type Stamp, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export const STATUSES = { COST_CHANGE_POSTED: 'Posted', COST_CHANGE_CANCELLED: 'Canceled' } as const;

@Entity('average_cost_change')
export class AverageCostChange extends StoredDocument {
  @Column('text') status!: keyof typeof STATUSES;
  @Column('integer') product!: number;
  @Column('numeric') averageCost!: Decimal;
  @Column('text', { nullable: true }) note!: string | null;
  @Column('timestamptz') date!: Instant;
  @Column('jsonb', { nullable: true }) canceled!: Stamp | null;
  @Column('timestamptz', { nullable: true }) cancelDate!: Instant | null;
}
