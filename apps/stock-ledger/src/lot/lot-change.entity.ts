import type { Day } from '@tallyhouse/domain';
import { type DocumentType, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

/** One correction of a lot's dates, kept for the record. */
@Entity('lot_change')
export class LotChange extends StoredDocument {
  @Column('integer') product!: number;
  @Column('text') lot!: string;
  @Column('date', { nullable: true }) oldExpiresOn!: Day | null;
  @Column('date', { nullable: true }) expiresOn!: Day | null;
  @Column('date', { nullable: true }) oldMadeOn!: Day | null;
  @Column('date', { nullable: true }) madeOn!: Day | null;
}

export const lotChanges: DocumentType<LotChange> = { kind: 'lotchange', typename: 'LotChange', entity: LotChange };
