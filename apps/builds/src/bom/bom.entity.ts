import { type DocumentType, type LineItem, StoredDocument } from '@tallyhouse/documents';
import type { Decimal } from '@tallyhouse/domain';
import { Column, Entity } from 'typeorm';
import { bomFacts } from './bom.facts';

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

export const boms: DocumentType<Bom> = { kind: 'bom', typename: 'Bom', entity: Bom, facts: bomFacts };
