import { type Field, ITEM_FIELDS, type Kind, LOCATION, PRODUCT, QUANTITY, TITLE } from '../kind';
import { compareWithBook } from './count-differences';
import { freshOf, planDocuments } from './documents';
import { Items } from './lines';
import { keyOf, stockRowsOf, variancesOf } from './stock-rows';

const fields = {
  product: PRODUCT,
  title: TITLE,
  count: {
    ...QUANTITY,
    label: 'Count',
    headings: `counted, counted quantity, counted qty, qty counted, quantity counted, physical count, actual, quantity, ${QUANTITY.headings}`,
  },
  location: LOCATION,
  ...ITEM_FIELDS,
  date: { label: 'Date', type: 'date', headings: 'count date, counted at, counted on' },
} satisfies Record<string, Field>;

export const counts: Kind<keyof typeof fields> = {
  label: 'Counts',
  about: 'One row per item counted. Stock is set to the count, and items that are not in the file stay as they are.',
  role: 'operator',
  fields,
  options: ['location', 'date', 'createProducts', 'draft'],
  async plan(entries, planner) {
    const items = await Items.load(entries, planner);
    const rows = stockRowsOf(
      entries.map((entry) => ({ ...entry, quantity: entry.count })),
      items,
      planner,
    );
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
