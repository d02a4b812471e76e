import { decimal, fold, groupBy } from '@tallyhouse/domain';
import { type ResultOf, amountOf, graphql, readAll } from '../kit';
import { type Reservation, readReservations, shortagesIn } from '../stock/available';

const HELD = graphql(`
  fragment Held on Stock {
    product {
      productId
    }
    units
    sellable
    lotId
    expiryDate
    packing
    sublocationOrLocation {
      facilityUrl
      name
      quarantine
    }
  }
`);

export interface Wanted {
  /** The URL of the order that it is for. */
  order: string | null;
  sku: string;
  title: string | null;
  units: string;
  lotId: string | null;
  /** The URL of the bin that the line names. */
  bin: string | null;
  /** A sale takes only sellable stock. A transfer or a supplier return may name what is not. */
  selling: boolean;
}

export interface Pick {
  sku: string | null;
  title: string | null;
  place: string | null;
  lotId: string | null;
  expiryDate: string | null;
  packing: string | null;
  units: string | number | null;
}

type Held = ResultOf<typeof HELD> & { left: string };

/** A facility to pick from, and the location that holds its reservations. */
export interface Origin {
  facilityUrl: string | null;
  location: { facilityUrl: string | null } | null;
}

const inLot = (row: Held, lotId: string | null): boolean => fold(lotId ?? '') === fold(row.lotId ?? '');

/** Takes up to so many units off the rows, in their order. */
function take(rows: Held[], units: string): [row: Held, units: string][] {
  let needed = units;
  return rows.flatMap((row): [Held, string][] => {
    const taken = decimal.min(needed, row.left);
    if (decimal.compare(taken, '0') <= 0) return [];
    [needed, row.left] = [decimal.subtract(needed, taken), decimal.subtract(row.left, taken)];
    return [[row, taken]];
  });
}

function fits(row: Held, { lotId, bin, selling }: Wanted, facility: string | null): boolean {
  const place = row.sublocationOrLocation;
  if ((lotId && !inLot(row, lotId)) || (bin && bin !== place?.facilityUrl)) return false;
  return !!row.sellable || (!selling && !!(lotId || bin || (place?.quarantine && place.facilityUrl === facility)));
}

/** The lines without the units that their orders have on backorder, which belong to other orders or are not there. */
function covered(wanted: Wanted[], reservations: Reservation[]): Map<Wanted, string> {
  const shortOf = shortagesIn(reservations);
  const units = new Map<Wanted, string>();
  for (const lines of groupBy(wanted, ({ order, sku }) => `${order} ${sku}`).values()) {
    let short: string | undefined;
    for (const line of lines.toReversed()) {
      short ??= line.order ? shortOf(line.order, line.sku) : '0';
      const cut = decimal.min(short, line.units);
      short = decimal.subtract(short, cut);
      units.set(line, decimal.subtract(line.units, cut));
    }
  }
  return units;
}

/** Where to fetch goods that are not packed yet, in the ledger's order: earliest expiry, open stock, then oldest. */
export async function suggestPicks({ facilityUrl, location }: Origin, wanted: Wanted[]): Promise<Pick[]> {
  if (!wanted.length) return [];
  const skus = [...new Set(wanted.map(({ sku }) => sku))];
  const [held, reservations] = await Promise.all([
    readAll('stock', HELD, { facilityUrl, product: skus, type: 'STOCK_ITEM_ON_HAND' }),
    readReservations(skus, location?.facilityUrl ?? ''),
  ]);
  const rank = ({ expiryDate, packing }: Held): string => `${expiryDate ?? '9999-99-99'} ${packing ? 1 : 0}`;
  const stock = held.map((row) => ({ ...row, left: String(row.units) })).sort((a, b) => rank(a).localeCompare(rank(b)));
  const byProduct = groupBy(stock, ({ product }) => product?.productId);

  const own = new Set(wanted.map(({ order }) => order));
  for (const { order, product, lotId, units, short } of reservations) {
    if (!lotId || (order && own.has(order.orderUrl))) continue;
    const rows = byProduct.get(product?.productId)?.filter((row) => inLot(row, lotId));
    take(rows ?? [], decimal.subtract(amountOf(units), amountOf(short)));
  }

  const unitsFor = covered(wanted, reservations);
  const namedFirst = wanted.toSorted((a, b) => Number(!(a.lotId || a.bin)) - Number(!(b.lotId || b.bin)));
  return namedFirst.flatMap((line): Pick[] => {
    const { sku, title } = line;
    const rows = byProduct.get(sku)?.filter((row) => fits(row, line, facilityUrl));
    const picks = take(rows ?? [], unitsFor.get(line) ?? '0').map(
      ([{ sublocationOrLocation, lotId, expiryDate, packing }, units]) => ({
        sku,
        title,
        place: sublocationOrLocation?.name ?? null,
        lotId,
        expiryDate,
        packing,
        units,
      }),
    );
    const units = decimal.subtract(line.units, decimal.sum(picks.map((pick) => pick.units)));
    if (decimal.isZero(units)) return picks;
    return [...picks, { sku, title, place: null, lotId: line.lotId, expiryDate: null, packing: null, units }];
  });
}

/** One row for each item, sorted by bin so that it is one walk. What is not available comes last. */
export function inWalkingOrder(picks: Pick[]): Pick[] {
  const items = groupBy(picks, ({ place, sku, lotId, packing }) => JSON.stringify([place, sku, lotId, packing]));
  const byName = (a: string | null, b: string | null): number =>
    (a ?? '').localeCompare(b ?? '', undefined, { numeric: true });
  return [...items.values()]
    .map((alike) => alike.reduce((a, b) => ({ ...a, units: decimal.add(amountOf(a.units), amountOf(b.units)) })))
    .sort((a, b) => Number(!a.place) - Number(!b.place) || byName(a.place, b.place) || byName(a.sku, b.sku));
}
