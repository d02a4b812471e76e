import { chunks, decimal, fold, groupBy, withoutLotPrefix } from '@tallyhouse/domain';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import {
  type Line,
  type LineNote,
  type ResultOf,
  amountOf,
  formatQuantity,
  graphql,
  nodesOf,
  readAll,
  readPage,
  textOf,
  unitsOfLine,
} from '../kit';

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

const IN_LOT = graphql(`
  fragment InLot on Stock {
    lotId
    units
    product {
      productId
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

const lotKey = (sku: unknown, lot: unknown): string => JSON.stringify([sku, fold(withoutLotPrefix(textOf(lot)))]);

/** The sellable units in each lot of the products whose lines name one. */
function useLots(lines: readonly Line[], location: string): Map<string, string> | undefined {
  const product = [...new Set(lines.filter((line) => line['lotId']).map((line) => line.product))].sort();
  const { data } = useQuery({
    queryKey: ['lots', location, product],
    queryFn: () => readAll('stock', IN_LOT, { product, facilityUrl: location, sellable: true }),
    enabled: !!location && product.length > 0,
  });
  const lots = groupBy(data ?? [], (row) => lotKey(row.product?.productId, row.lotId));
  return data && new Map([...lots].map(([key, rows]) => [key, decimal.sum(rows.map(({ units }) => amountOf(units)))]));
}

/**
 * What is available to each of a form's lines, after those above it, or how far it is short.
 * `held` gives the units of a product that the document has secured already.
 */
export function useAvailabilityNotes(
  lines: readonly Line[],
  location: string,
  held: (sku: string) => string = () => '0',
): Map<string, LineNote> {
  const levels = useLevels(
    lines.map(({ product }) => product),
    location,
  );
  const lots = useLots(lines, location);
  const left = new Map<string, string>();
  const notes = new Map<string, LineNote>();
  for (const line of lines) {
    const level = levels.get(line.product);
    if (!level) continue;
    const lot = lots && line['lotId'] ? lotKey(line.product, line['lotId']) : null;
    const ofProduct = left.get(line.product) ?? decimal.add(availableOf(level), held(line.product));
    const ofLot = lot ? (left.get(lot) ?? lots?.get(lot) ?? '0') : ofProduct;
    const free = decimal.min(ofProduct, ofLot);
    const taken = decimal.min(unitsOfLine(line), free);
    const short = decimal.subtract(unitsOfLine(line), taken);
    left.set(line.product, decimal.subtract(ofProduct, taken));
    if (lot) left.set(lot, decimal.subtract(ofLot, taken));
    notes.set(
      line._key,
      decimal.isZero(short)
        ? { tone: 'good', note: `${formatQuantity(free)} available` }
        : {
            tone: 'warning',
            note: `${formatQuantity(short)} short`,
            why: `${formatQuantity(free)} available${lot ? ' in this lot. In all lots' : ''}: ${explain(level)}`,
          },
    );
  }
  return notes;
}
