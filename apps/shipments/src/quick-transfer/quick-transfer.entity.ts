import { type DocumentType, type Stamp, NO_FOOTPRINT, footprintOf, signedUnits } from '@tallyhouse/documents';
import type { Instant } from '@tallyhouse/domain';
import { Column, Entity } from 'typeorm';
import { GoodsDocument } from '../goods/goods.entity';
import { quickTransferFacts } from './quick-transfer.facts';

export const STATUSES = { QUICK_TRANSFER_POSTED: 'Posted', QUICK_TRANSFER_CANCELLED: 'Canceled' } as const;

@Entity('quick_transfer')
export class QuickTransfer extends GoodsDocument {
  @Column('text') status!: keyof typeof STATUSES;
  @Column('integer') origin!: number;
  @Column('integer') destination!: number;
  @Column('text', { nullable: true }) note!: string | null;
  @Column('timestamptz') movedAt!: Instant;
  @Column('jsonb', { nullable: true }) canceled!: Stamp | null;
}

export const quickTransfers: DocumentType<QuickTransfer> = {
  kind: 'quicktransfer',
  typename: 'QuickTransfer',
  entity: QuickTransfer,
  facts: quickTransferFacts,
  footprint: ({ status, lines }) =>
    status === 'QUICK_TRANSFER_POSTED' ? footprintOf(signedUnits(lines, '-1')) : NO_FOOTPRINT,
};
