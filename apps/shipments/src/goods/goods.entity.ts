import { type DocumentLine, StoredDocument, lineUnits, productsOf, totalUnits } from '@tallyhouse/documents';
import { type Decimal, decimal } from '@tallyhouse/domain';
import { Column } from 'typeorm';

/** A document with lines, and the totals that filters and summaries read in their place. */
export abstract class GoodsDocument<Line extends DocumentLine = DocumentLine> extends StoredDocument {
  @Column('jsonb') lines!: Line[];
  @Column('integer', { array: true }) products!: number[];
  @Column('numeric') totalUnits!: Decimal;
}

export type Goods<Line extends DocumentLine> = Omit<GoodsDocument<Line>, keyof StoredDocument>;

type Counted = Pick<DocumentLine, 'product' | 'quantity' | 'packing'>;

export function unitsByProduct(lines: readonly Counted[]): Map<number, Decimal> {
  const units = new Map<number, Decimal>();
  for (const line of lines) {
    const before = units.get(line.product);
    units.set(line.product, before ? decimal.add(before, lineUnits(line)) : lineUnits(line));
  }
  return units;
}

export function goodsOf<Line extends DocumentLine>(lines: Line[]): Goods<Line> {
  return { lines, products: productsOf(lines), totalUnits: totalUnits(lines) };
}
