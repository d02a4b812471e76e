import { decimal, fold, groupBy } from '@tallyhouse/domain';
import { type ResultOf, graphql, readAll } from '../kit';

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

type Held = ResultOf<typeof HELD>;

/** Where to fetch goods that are not packed yet, in the ledger's order: earliest expiry, open stock, then oldest. */
export async function suggestPicks(facility: string, wanted: Wanted[]): Promise<Pick[]> {
  if (!wanted.length) return [];
  const skus = [...new Set(wanted.map(({ sku }) => sku))];
  const held = await readAll('stock', HELD, { facilityUrl: facility, product: skus, type: 'STOCK_ITEM_ON_HAND' });
  const rank = ({ expiryDate, packing }: Held): string => `${expiryDate ?? '9999-99-99'} ${packing ? 1 : 0}`;
  const stock = held
    .toSorted((a, b) => rank(a).localeCompare(rank(b)))
    .map((row) => ({ ...row, left: String(row.units) }));
  const byProduct = groupBy(stock, ({ product }) => product?.productId);
  return wanted.flatMap(({ sku, title, units, lotId, bin, selling }) => {
    const picks: Pick[] = [];
    let needed = units;
    for (const row of byProduct.get(sku) ?? []) {
      const place = row.sublocationOrLocation;
      const named = (!lotId || fold(lotId) === fold(row.lotId ?? '')) && (!bin || bin === place?.facilityUrl);
      const usable =
        row.sellable || (!selling && !!(lotId || bin || (place?.quarantine && place.facilityUrl === facility)));
      const taken = decimal.min(needed, row.left);
      if (!named || !usable || decimal.compare(taken, '0') <= 0) continue;
      [needed, row.left] = [decimal.subtract(needed, taken), decimal.subtract(row.left, taken)];
      picks.push({
        sku,
        title,
        place: place?.name ?? null,
        lotId: row.lotId,
        expiryDate: row.expiryDate,
        packing: row.packing,
        units: taken,
      });
    }
    return decimal.isZero(needed)
      ? picks
      : [...picks, { sku, title, place: null, lotId, expiryDate: null, packing: null, units: needed }];
  });
}
