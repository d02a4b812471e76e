import type { Instant } from '@tallyhouse/domain';
import type { Stamp } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';
import { GoodsDocument } from '../goods/goods.entity';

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
