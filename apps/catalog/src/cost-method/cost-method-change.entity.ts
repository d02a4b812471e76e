import type { CostMethod } from '@tallyhouse/contracts';
import type { Decimal, Instant } from '@tallyhouse/domain';
import { type Stamp, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export const STATUSES = { COST_CHANGE_POSTED: 'Posted', COST_CHANGE_CANCELLED: 'Canceled' } as const;

@Entity('cost_method_change')
export class CostMethodChange extends StoredDocument {
  @Column('text') status!: keyof typeof STATUSES;
  @Column('integer') product!: number;
  @Column('text') method!: CostMethod;
  /** Set exactly when the method is standard cost. */
  @Column('numeric', { nullable: true }) standardCost!: Decimal | null;
  @Column('text', { nullable: true }) note!: string | null;
  @Column('timestamptz') date!: Instant;
  @Column('jsonb', { nullable: true }) canceled!: Stamp | null;
  @Column('timestamptz', { nullable: true }) cancelDate!: Instant | null;
}
