import type { Packing } from '@tallyhouse/domain';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

/** Its id is the code. */
@Entity('short_code')
export class ShortCode extends StoredDocument {
  @Column('integer') product!: number;
  @Column('text') packing!: Packing;
  @Column('text') lot!: string;
}
