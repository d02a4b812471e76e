import type { Instant } from '@tallyhouse/domain';
import type { Book } from '../../book/book';
import type { Ranked, Spot } from '../../book/product-stock';
import type { Timeline } from '../counts/timeline';

const NEVER = '9999';
const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const byAge = (a: Ranked<Spot>, b: Ranked<Spot>): number =>
  compareText(a.since, b.since) || compareText(a.inBinSince, b.inBinSince) || a.id - b.id;

/** Earliest expiry, then open stock before cases, then oldest, as things stood at `at`. */
export function inPickingOrder<S extends Spot>(
  book: Book,
  product: number,
  spots: S[],
  at: Instant,
  timeline?: Timeline,
): Ranked<S>[] {
  const stock = book.stockOf(product);
  const ranked = spots.map((spot) => {
    const [lot, item] = [stock.lot(spot.lot), book.item(product, spot)];
    const inBinSince = (item.units > 0n && item.since <= at ? item.since : timeline?.firstMoved(spot)) ?? item.since;
    return { spot, expiresOn: lot?.expiresOn ?? null, since: lot?.firstAt ?? inBinSince, inBinSince, id: item.id };
  });
  return ranked.sort(
    (a, b) =>
      compareText(a.expiresOn ?? NEVER, b.expiresOn ?? NEVER) ||
      Number(!!a.spot.packing) - Number(!!b.spot.packing) ||
      byAge(a, b),
  );
}
