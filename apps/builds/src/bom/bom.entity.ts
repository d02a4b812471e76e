import type { Decimal } from '@tallyhouse/domain';
import type { LineItem } from '@tallyhouse/lines';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export interface Component extends LineItem {
  /** In cases, where there is a packing. */
  quantity: Decimal;
}

/** Its id is the SKU of its product. One that was cleared stays, with no lines. */
@Entity('bom')
export class Bom extends StoredDocument {
  @Column('integer') product!: number;
  /** Per unit made. */
  @Column('jsonb') lines!: Component[];
  @Column('integer', { array: true }) consumes!: number[];
}
