import type { Day, Instant } from '@tallyhouse/domain';
import { type DocumentType, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

/** The newest holds, and the earlier ones stay as the record. */
@Entity('period_lock')
export class PeriodLock extends StoredDocument {
  @Column('date', { nullable: true }) through!: Day | null;
  /** Fixed when the lock is set, so that a later change of time zone cannot open any of it. */
  @Column('timestamptz', { nullable: true }) lockedUntil!: Instant | null;
  @Column('text', { nullable: true }) note!: string | null;
}

export const periodLocks: DocumentType<PeriodLock> = { kind: 'periodlock', typename: 'PeriodLock', entity: PeriodLock };
