import { chunks, fold, groupBy } from '@tallyhouse/domain';
import type { Entry } from '../kind';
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
    if (quantity !== '0') items.checkInbound(row, line, facility);
    return { row, facility, date, line };
  });
}

export const itemKey = (product: string, facility: string, lot?: string | null, packing?: string | null): string =>
  JSON.stringify([fold(product), facility, fold(lot ?? ''), packing ?? '']);

export const keyOf = ({ facility, line }: StockRow): string =>
  itemKey(line.product, line.sublocation ?? facility.facilityUrl, line.lotId ?? line.expiryDate, line.packing);

/** One variance for each facility and date. Its lines are sorted, so a file in another order is the same file. */
export function variancesOf(
  rows: StockRow[],
  what: { type: 'FACILITY' | 'FACILITY_COUNT'; noun: string; stem: string; note: string },
  planner: Planner,
): Document[] {
  const { type, noun, stem, note } = what;
  const sorted = rows
    .map((row) => ({ ...row, key: keyOf(row) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  const groups = [...groupBy(sorted, ({ facility, date }) => `${date} ${facility.facilityUrl}`)].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  return groups
    .flatMap(([, same]) => chunks(same, MAX_LINES))
    .map((part) => {
      const { facility, date } = part[0] ?? {};
      const lines = part.map(({ line }) => line);
      const sent = type === 'FACILITY' ? lines : lines.map(({ quantity, ...line }) => ({ ...line, count: quantity }));
      return {
        list: 'variance',
        noun,
        id: undefined,
        stem,
        detail: `${facility?.name}: ${detailOf(lines, {}, date)}`,
        rows: part.map(({ row }) => row),
        date,
        lines,
        facility: facility?.facilityUrl,
        input: { type, facility: facility?.facilityUrl, date, note, lines: sent, commit: !planner.options.draft },
      };
    });
}
