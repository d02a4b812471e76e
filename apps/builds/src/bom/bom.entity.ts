import { type DocumentType, type LineItem, StoredDocument } from '@tallyhouse/documents';
import type { Decimal } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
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

/** A product's present bill, unless it has none. For reads: a page of them takes one statement. */
export function bomOf(product: number, context: Context): Promise<Bom | undefined> {
  const { database } = context;
  return context.load('bomOfProduct', product, async (products) => {
    const found = await database.query<Bom>(
      `SELECT ${database.table(Bom).select('t')} FROM bom t WHERE t.product = ANY($1) AND t.consumes <> '{}'`,
      [products],
    );
    return new Map(found.map((bom) => [bom.product, bom]));
  });
}
