import type { Decimal } from '@tallyhouse/domain';
import { type DocumentLine, productsOf, totalUnits } from '@tallyhouse/lines';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column } from 'typeorm';

/** A document with lines, and the totals that filters and summaries read in their place. */
export abstract class GoodsDocument<Line extends DocumentLine = DocumentLine> extends StoredDocument {
  @Column('jsonb') lines!: Line[];
  @Column('integer', { array: true }) products!: number[];
  @Column('numeric') totalUnits!: Decimal;
}

export type Goods<Line extends DocumentLine> = Omit<GoodsDocument<Line>, keyof StoredDocument>;

export function goodsOf<Line extends DocumentLine>(lines: Line[]): Goods<Line> {
  return { lines, products: productsOf(lines), totalUnits: totalUnits(lines) };
}
