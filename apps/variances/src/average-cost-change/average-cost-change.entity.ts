import { type DocumentType, type Stamp, StoredDocument, NO_FOOTPRINT, footprintOf } from '@tallyhouse/documents';
import type { Decimal, Instant } from '@tallyhouse/domain';
import { Column, Entity } from 'typeorm';
import { averageCostChangeFacts } from './average-cost-change.facts';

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

export const averageCostChanges: DocumentType<AverageCostChange> = {
  kind: 'averagecostchange',
  typename: 'AverageCostChange',
  entity: AverageCostChange,
  facts: averageCostChangeFacts,
  footprint: ({ status }) => (status === 'COST_CHANGE_POSTED' ? footprintOf([]) : NO_FOOTPRINT),
};
