import { decimal, fold, groupBy } from '@tallyhouse/domain';
import { lookUp } from '../../pages';
import type { Planner } from '../planner';
import type { StockRow } from './stock-rows';

interface Held {
  product: { productId: string };
  sublocationOrLocation: { facilityUrl: string };
  lotId: string | null;
  packing: string | null;
  quantity: number;
  units: number;
}

const SELECTION = 'product { productId } sublocationOrLocation { facilityUrl } lotId packing quantity units';

/** The bin, lot and packing that a row names. What it leaves open, it counts all of. */
const namedBy = ({ line }: StockRow): (string | undefined)[] => [
  line.sublocation,
  line.lotId ?? line.expiryDate ?? line.manufactureDate,
  line.packing,
];

function fits(row: StockRow, { sublocationOrLocation, lotId, packing }: Held): boolean {
  const item = [sublocationOrLocation.facilityUrl, lotId, packing];
  return namedBy(row).every((name, i) => !name || fold(name) === fold(item[i] ?? ''));
}

/** Shows what each count will do to the book, and warns of stock that it does not reach. */
export async function compareWithBook(rows: StockRow[], planner: Planner): Promise<void> {
  for (const same of groupBy(rows, ({ facility, date }) => `${date} ${facility.facilityUrl}`).values()) {
    const { facility, date } = same[0] ?? {};
    const args = {
      facilityUrl: { type: '[String]', value: facility?.facilityUrl },
      type: { type: '[String]', value: 'STOCK_ON_HAND' },
      asOf: { type: 'Date', value: date },
    };
    const skus = same.map(({ line }) => line.product);
    const held = await lookUp<Held>(planner.api, { list: 'stock', selection: SELECTION, args }, 'product', skus);
    const specificity = (row: StockRow): number => namedBy(row).filter(Boolean).length;
    const byProduct = groupBy(
      same.toSorted((a, b) => specificity(b) - specificity(a)),
      ({ line }) => line.product,
    );
    const book = groupBy(held, (item) => byProduct.get(item.product.productId)?.find((row) => fits(row, item)));
    const missed = new Set(book.get(undefined)?.map(({ product }) => product.productId));
    for (const each of same.toSorted((a, b) => a.row - b.row)) {
      const { product, quantity, packing } = each.line;
      const items = book.get(each) ?? [];
      const before = decimal.sum(items.map((item) => (packing ? item.quantity : item.units).toFixed(6)));
      if (items.length > 1)
        planner.notice(
          'The row leaves the bin, lot or packing open, so it counts all that no other row names',
          each.row,
        );
      if (missed.has(product))
        planner.notice(
          'The product also has stock here in a bin, lot or packing that no row names. That stock stays',
          each.row,
        );
      if (before !== quantity)
        planner.changes.push({
          action: 'update',
          noun: 'stock level',
          name: product,
          detail: `${before} → ${quantity}`,
          rows: [each.row],
        });
    }
  }
}
