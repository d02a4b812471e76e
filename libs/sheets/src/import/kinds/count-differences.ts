import { decimal, groupBy } from '@tallyhouse/domain';
import { lookUp } from '../../pages';
import type { Planner } from '../planner';
import { type StockRow, itemKey, keyOf } from './stock-rows';

interface Held {
  product: { productId: string };
  sublocationOrLocation: { facilityUrl: string };
  lotId: string | null;
  packing: string | null;
  quantity: number;
}

const SELECTION = 'product { productId } sublocationOrLocation { facilityUrl } lotId packing quantity';

const heldKey = ({ product, sublocationOrLocation, lotId, packing }: Held): string =>
  itemKey(product.productId, sublocationOrLocation.facilityUrl, lotId, packing);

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
    const book = new Map(held.map((item) => [heldKey(item), decimal.sum([item.quantity.toFixed(6)])]));
    const counted = new Set(same.map(keyOf));
    const missed = new Set(held.filter((item) => !counted.has(heldKey(item))).map(({ product }) => product.productId));
    for (const each of same.toSorted((a, b) => a.row - b.row)) {
      const { product, quantity } = each.line;
      const before = book.get(keyOf(each)) ?? '0';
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
