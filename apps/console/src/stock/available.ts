import { chunks, decimal, groupBy } from '@tallyhouse/domain';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ResultOf, amountOf, formatQuantity, graphql, nodesOf, readAll, readPage } from '../kit';

const LEVELS = graphql(`
  fragment Levels on Product {
    productId
    stockOnHand(facilityUrlList: $at)
    stockAvailable(facilityUrlList: $at)
    stockSellable(facilityUrlList: $at)
    stockReserved(reservationType: all, facilityUrlList: $at)
    stockOnOrder(facilityUrlList: $at)
  }
`);

const RESERVATION = graphql(`
  fragment Reservation on Stock {
    lotId
    units
    short: stockReserved(reservationType: backOrdered)
    product {
      productId
    }
    order {
      orderUrl
    }
  }
`);

export type Levels = ResultOf<typeof LEVELS>;

const PAGE = 1000;

/** What can still be promised, which is never less than nothing. */
export const availableOf = (levels: Levels | undefined): string => decimal.max(amountOf(levels?.stockSellable), '0');

/** Units on hand that are expired or in quarantine, apart from those that a reservation names. */
export const unsellableOf = ({
  stockAvailable,
  stockSellable,
}: Pick<Levels, 'stockAvailable' | 'stockSellable'>): string =>
  decimal.subtract(amountOf(stockAvailable), amountOf(stockSellable));

/** Says why what is available is less than what is on hand, and what is coming. */
export function explain(levels: Levels): string {
  const parts: [unknown, string][] = [
    [levels.stockReserved, 'reserved'],
    [unsellableOf(levels), 'expired or in quarantine'],
    [levels.stockOnOrder, 'on order'],
  ];
  const said = parts.filter(([units]) => !decimal.isZero(amountOf(units)));
  return [[levels.stockOnHand, 'on hand'], ...said]
    .map(([units, what]) => `${formatQuantity(amountOf(units))} ${what}`)
    .join(', ');
}

/** The levels of some products at a location, by SKU. Empty until there is a location. */
export function useLevels(skus: readonly string[], location: string | null | undefined): Map<string, Levels> {
  const productUrl = [...new Set(skus)].sort();
  const { data } = useQuery({
    queryKey: ['levels', location, productUrl],
    queryFn: () =>
      Promise.all(
        chunks(productUrl, PAGE).map((some) =>
          readPage('product', LEVELS, { productUrl: some, first: some.length }, { at: ['[String]', [location]] }),
        ),
      ),
    enabled: !!location,
    placeholderData: keepPreviousData,
  });
  return new Map(location ? data?.flatMap(nodesOf).map((each) => [each.productId ?? '', each]) : []);
}

/** How much of what it reserves an order cannot get at present. */
export type ShortOf = (orderUrl: string | null, sku: string) => string;

export type Reservation = ResultOf<typeof RESERVATION>;

/** With `backordered`, only those that stock does not cover. */
export async function readReservations(
  skus: readonly string[],
  location: string,
  backordered?: true,
): Promise<Reservation[]> {
  if (!skus.length) return [];
  return readAll('stock', RESERVATION, { product: [...new Set(skus)], location, type: 'STOCK_ITEM_RSVD', backordered });
}

export function shortagesIn(rows: Reservation[]): ShortOf {
  const found = groupBy(rows, ({ order, product }) => `${order?.orderUrl} ${product?.productId}`);
  return (orderUrl, sku) => decimal.sum((found.get(`${orderUrl} ${sku}`) ?? []).map(({ short }) => amountOf(short)));
}
