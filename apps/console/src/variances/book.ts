import { fold } from '@tallyhouse/domain';
import { type ResultOf, graphql, readAll, textOf } from '../kit';

const BOOK_ITEM = graphql(`
  fragment BookItem on Stock {
    product {
      productId
      title
    }
    sublocation {
      facilityUrl
      name
    }
    sublocationOrLocation {
      facilityUrl
    }
    packing
    lotId
    quantity
  }
`);

export type BookItem = ResultOf<typeof BOOK_ITEM>;

/** As many as one document may have lines. */
const MOST = 10_000;

/** What the ledger has on hand in a location or a bin. */
export const readBook = (facilityUrl: string): Promise<BookItem[]> =>
  readAll('stock', BOOK_ITEM, { facilityUrl, type: 'STOCK_ITEM_ON_HAND' }, MOST);

/** A count is of exactly one product, place, lot and packing. */
export const itemKey = (sku: unknown, place: unknown, lotId: unknown, packing: unknown): string =>
  JSON.stringify([sku, place, lotId, packing].map((part) => fold(textOf(part))));

export const keyOfBook = ({ product, sublocationOrLocation, lotId, packing }: BookItem): string =>
  itemKey(product?.productId, sublocationOrLocation?.facilityUrl, lotId, packing);
