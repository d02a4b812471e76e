import type { Instant } from '@tallyhouse/domain';
import { type Stamp, StoredDocument } from '@tallyhouse/write-path';
import { Column } from 'typeorm';

export const STATUSES = { COST_CHANGE_POSTED: 'Posted', COST_CHANGE_CANCELLED: 'Canceled' } as const;

/** A dated change to a product's costs, which moves no units. It is posted when it is made, and can only be canceled. */
export abstract class CostChange extends StoredDocument {
  @Column('text') status!: keyof typeof STATUSES;
  @Column('integer') product!: number;
  @Column('text', { nullable: true }) note!: string | null;
  @Column('timestamptz') date!: Instant;
  @Column('jsonb', { nullable: true }) canceled!: Stamp | null;
  @Column('timestamptz', { nullable: true }) cancelDate!: Instant | null;
}
