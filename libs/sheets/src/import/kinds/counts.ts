import { type Field, ITEM_FIELDS, type Kind, LOCATION, PRODUCT, QUANTITY, QUANTITY_HEADINGS, TITLE } from '../kind';
import { compareWithBook } from './count-differences';
import { freshOf, planDocuments } from './documents';
import { Items } from './lines';
import { STATE, onHand } from './stock-fields';
import { BY_PRODUCT, type StockRow, keyOf, stockRowsOf, variancesOf } from './stock-rows';

const fields = {
  product: PRODUCT,
  title: TITLE,
  count: {
    ...QUANTITY,
    label: 'Count',
    alias: 'stock',
    headings: `counted, counted quantity, counted qty, qty counted, quantity counted, physical count; actual; ${QUANTITY_HEADINGS}`,
    doubtful: 'on hand, qty on hand, quantity on hand, stock, in stock, available',
  },
  location: LOCATION,
  ...ITEM_FIELDS,
  date: { label: 'Date', type: 'date', headings: 'count date, counted at, counted on' },
  state: STATE,
} satisfies Record<string, Field>;

export const counts: Kind<keyof typeof fields> = {
  label: 'Counts',
  about:
    'One row per item counted. A row with no bin, lot or packing counts all of them. Products that are not in the file stay as they are.',
  role: 'operator',
  fields,
  stockField: 'count',
  subjects: ['quantity', 'unit', 'status'],
  together: BY_PRODUCT,
  options: ['location', 'date', 'createProducts', 'namesAsSkus', 'draft'],
  async plan(all, planner) {
    const entries = onHand(
      all.map((entry) => ({ ...entry, quantity: entry.count })),
      'count',
      planner,
    );
    const items = await Items.load(entries, planner);
    const rows = withBinsInLocations(stockRowsOf(entries, items, planner), items);
    const seen = new Map<string, number>();
    for (const row of rows) {
      const key = `${row.date} ${keyOf(row)}`;
      if (seen.has(key))
        planner.problem(row.row, 'product', `Row ${seen.get(key)} counts the same item. Give its total in one row.`);
      else seen.set(key, row.row);
    }
    const planned = await planDocuments(
      variancesOf(rows, { type: 'FACILITY_COUNT', noun: 'stock take', stem: 'COUNT', note: 'Imported count' }, planner),
      planner,
    );
    const counted = new Set(freshOf(planned).flatMap((document) => document.rows));
    await compareWithBook(
      rows.filter(({ row }) => counted.has(row)),
      planner,
    );
  },
};

/** A location's total includes its bins, less those that the same stock take counts by name. */
function withBinsInLocations(rows: StockRow[], { facilities }: Items): StockRow[] {
  const counted = new Set(rows.map(({ facility }) => facility));
  return rows.map((row) => {
    const location = facilities.locationOf(row.facility);
    if (location === row.facility || !counted.has(location)) return row;
    return { ...row, facility: location, line: { ...row.line, sublocation: row.facility.facilityUrl } };
  });
}
