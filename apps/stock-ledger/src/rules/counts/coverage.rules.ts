import type { Book } from '../../book/book';
import type { Spot } from '../../book/product-stock';
import { slotKey } from '../../entry/entry';
import type { StockCount } from '../../entry/entry.entity';

/** Whether stock at a spot is among what a line names. A location includes its bins, and what is left open fits all. */
export function fits(book: Book, named: Spot, spot: Spot): boolean {
  return (
    (spot.facility === named.facility || book.place(spot.facility).locationId === named.facility) &&
    (!named.lot || spot.lot === named.lot) &&
    (!named.packing || spot.packing === named.packing)
  );
}

/** A bin says more than a lot, and a lot more than a packing. */
export function exactness(book: Book, { facility, lot, packing }: Spot): number {
  return (book.place(facility).locationId === facility ? 0 : 4) + (lot ? 2 : 0) + (packing ? 1 : 0);
}

/** Which of one stock take's lines for a product counts each item. No item is counted by two. */
export class Coverage {
  private readonly lines: Map<string, StockCount>;

  constructor(
    private readonly book: Book,
    lines: StockCount[],
  ) {
    this.lines = new Map(lines.map((line) => [slotKey(line), line]));
  }

  /** The line that names exactly this item, or else the most exact total that it fits. */
  lineFor(spot: Spot): StockCount | undefined {
    const exact = this.lines.get(slotKey(spot));
    if (exact) return exact;
    for (const facility of [spot.facility, this.book.place(spot.facility).locationId]) {
      for (const lot of [spot.lot, '']) {
        for (const packing of [spot.packing, '']) {
          const line = this.lines.get(slotKey({ facility, lot, packing }));
          if (line?.scope === 'TOTAL') return line;
        }
      }
    }
    return undefined;
  }

  /** Whether a line would count this item if it were a total. */
  wouldTotal(line: StockCount, spot: Spot): boolean {
    if (!fits(this.book, line, spot)) return false;
    const other = this.lineFor(spot);
    return (
      !other || other === line || (other.scope === 'TOTAL' && exactness(this.book, other) < exactness(this.book, line))
    );
  }
}
