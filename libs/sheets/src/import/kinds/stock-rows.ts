import { chunks, fold, groupBy } from '@tallyhouse/domain';
import type { Entry, Kind } from '../kind';
import type { Planner } from '../planner';
import type { Facility } from '../references/facilities';
import type { Document } from './documents';
import { type ItemEntry, type Items, type Line, MAX_LINES } from './lines';
import { detailOf } from './trades';

/** A row that states a quantity of one item. */
export interface StockRow {
  row: number;
  facility: Facility;
  date: string | undefined;
  line: Line & { unitCost: string | undefined };
}

/** A product's rows are judged together, so those that came later could not be added. */
export const BY_PRODUCT: Kind['together'] = { noun: 'product', keyOf: ({ product }) => product && fold(product) };

export function stockRowsOf(
  entries: (ItemEntry & Entry<'quantity' | 'location' | 'date' | 'unitCost'>)[],
  items: Items,
  planner: Planner,
): StockRow[] {
  return entries.flatMap((entry) => {
    const { row, product, quantity, unitCost, date = planner.options.date } = entry;
    const facility = items.facilityOf(entry, 'location', entry.location);
    const item = items.itemOf(entry, facility);
    if (!facility || !product || !quantity) return [];
    const line = { ...item, quantity, unitCost };
    if (quantity !== '0') items.checkInbound(row, line, facility, planner);
    return { row, facility, date, line };
  });
}

export const itemKey = (product: string, facility: string, lot?: string | null, packing?: string | null): string =>
  JSON.stringify([fold(product), facility, fold(lot ?? ''), packing ?? '']);

export const keyOf = ({ facility, line }: StockRow): string =>
  itemKey(
    line.product,
    line.sublocation ?? facility.facilityUrl,
    line.lotId ?? line.expiryDate ?? line.manufactureDate,
    line.packing,
  );

/** A product's lines stay in one document where they can, since a total leaves out what its other lines name. */
function partsOf(rows: StockRow[]): StockRow[][] {
  const parts: StockRow[][] = [];
  for (const same of [...groupBy(rows, ({ line }) => line.product).values()].flatMap((all) => chunks(all, MAX_LINES))) {
    const last = parts.at(-1);
    if (last && last.length + same.length <= MAX_LINES) last.push(...same);
    else parts.push(same);
  }
  return parts;
}

/** One variance for each facility and date. Its lines are sorted, so a file in another order is the same file. */
export function variancesOf(
  rows: StockRow[],
  what: { type: 'FACILITY' | 'FACILITY_COUNT'; noun: string; stem: string; note: string },
  planner: Planner,
): Document[] {
  const { type, noun, stem, note } = what;
  // A line that names a bin, a lot and a packing is one item, and so a total too.
  const scope = type === 'FACILITY_COUNT' ? 'TOTAL' : undefined;
  const sorted = rows
    .map((row) => ({ ...row, key: keyOf(row) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  const groups = [...groupBy(sorted, ({ facility, date }) => `${date} ${facility.facilityUrl}`)].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  return groups
    .flatMap(([, same]) => partsOf(same))
    .map((part) => {
      const { facility, date } = part[0] ?? {};
      const lines = part.map(({ line }) => line);
      const sent = type === 'FACILITY' ? lines : lines.map(({ quantity, ...line }) => ({ ...line, count: quantity }));
      return {
        list: 'variance',
        noun,
        id: undefined,
        stem,
        detail: `${facility?.name}: ${detailOf(lines, {}, { date })}`,
        rows: part.map(({ row }) => row),
        date,
        lines,
        facility: facility?.facilityUrl,
        input: {
          type,
          scope,
          facility: facility?.facilityUrl,
          date,
          note,
          lines: sent,
          commit: !planner.options.draft,
        },
      };
    });
}
