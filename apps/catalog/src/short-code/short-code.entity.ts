import { type DocumentType, StoredDocument } from '@tallyhouse/documents';
import type { Packing } from '@tallyhouse/domain';
import { Column, Entity } from 'typeorm';

/** Its id is the code. */
@Entity('short_code')
export class ShortCode extends StoredDocument {
  @Column('integer') product!: number;
  @Column('text') packing!: Packing;
  @Column('text') lot!: string;
}

export const shortCodes: DocumentType<ShortCode> = {
  kind: 'shortcode',
  typename: 'ShortCode',
  entity: ShortCode,
  toRecord: ({ seq, id, product, packing, lot }) => ({ kind: 'shortCode', key: seq, code: id, product, packing, lot }),
};
