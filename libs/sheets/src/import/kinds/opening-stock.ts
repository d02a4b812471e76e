import { groupBy } from '@tallyhouse/domain';
import { allOf } from '../../pages';
import { type Entry, type Field, ITEM_FIELDS, type Kind, LOCATION, PRODUCT, QUANTITY, TITLE } from '../kind';
import type { Planner } from '../planner';
import { counted } from '../wording';
import { planDocuments } from './documents';
import { Items, withoutZeros } from './lines';
import { ON_HAND_HEADINGS, STATE, TOTAL_VALUE, onHand } from './stock-fields';
import { BY_PRODUCT, type StockRow, itemKey, keyOf, stockRowsOf, variancesOf } from './stock-rows';

const WHAT = { type: 'FACILITY', noun: 'opening stock entry', stem: 'OPEN', note: 'Opening stock' } as const;

const fields = {
  product: PRODUCT,
  title: TITLE,
  quantity: {
    ...QUANTITY,
    alias: 'stock',
    headings: ON_HAND_HEADINGS,
    doubtful: 'available, qty available, quantity available',
  },
  unitCost: {
    label: 'Unit cost',
    type: 'number',
    cost: true,
    alias: 'cost',
    headings:
      'average cost, avg cost; cost each, cost per unit; cost, cost price, item cost; standard cost; purchase price, purchase cost',
  },
  totalValue: TOTAL_VALUE,
  location: LOCATION,
  ...ITEM_FIELDS,
  date: { label: 'Date', type: 'date', headings: 'as of, opening date, stock date' },
  state: STATE,
} satisfies Record<string, Field>;

interface Opened {
  id: string;
  quantity: number;
  unitCost?: number | null;
}

export const openingStock: Kind<keyof typeof fields> = {
  label: 'Opening stock',
  about: 'One row per item that you start with, and what a unit of it cost. Each item is opened once.',
  role: 'operator',
  fields,
  stockField: 'quantity',
  subjects: ['quantity', 'price', 'unit', 'status'],
  together: BY_PRODUCT,
  options: ['location', 'date', 'createProducts', 'namesAsSkus', 'draft'],
  async plan(all, planner) {
    const entries = onHand(all, 'quantity', planner);
    await planOpening(entries, await Items.load(entries, planner), planner);
  },
};

export async function planOpening(
  entries: Entry<keyof typeof fields>[],
  items: Items,
  planner: Planner,
): Promise<void> {
  const rows = stockRowsOf(withoutZeros(entries, planner), items, planner);
  const opened = await openedItems(rows, planner);
  const fresh: StockRow[] = [];
  const skipped: [string, number][] = [];
  // Going by item and not by file lets a user add the rows that were forgotten, and import it all again.
  for (const [key, same] of groupBy(rows, keyOf)) {
    const before = opened.get(key) ?? [];
    const id = before[0]?.id;
    const withCosts = same.some(({ line }) => line.unitCost);
    const spell = (lines: { quantity: string | number; unitCost?: string | number | null }[]): string =>
      lines
        .map(({ quantity, unitCost }) => `${quantity}${withCosts && unitCost != null ? ` at ${unitCost}` : ''}`)
        .sort()
        .join(' and ');
    for (const each of same) {
      if (!id) fresh.push(each);
      else if (spell(before) === spell(same.map(({ line }) => line))) skipped.push([id, each.row]);
      else
        planner.problem(
          each.row,
          'quantity',
          `${each.line.product} was opened here with ${spell(before)}. Import a count to correct it, or cancel variance ${id} first.`,
        );
    }
  }
  for (const { row, line } of fresh)
    if (!line.unitCost)
      planner.warn('With no unit cost, stock is valued at its average cost, which is 0 for a new product', row);
  await planDocuments(variancesOf(fresh, WHAT, planner), planner);
  for (const [name, same] of groupBy(skipped, ([id]) => id))
    planner.changes.push({
      action: 'skip',
      noun: WHAT.noun,
      name,
      detail: counted(same.length, 'line'),
      rows: same.map(([, row]) => row),
    });
}

interface Variance {
  varianceId: string;
  sublocationFacility: { facilityUrl: string };
  itemList: {
    edges: {
      node: Omit<Opened, 'id'> & {
        product: { productId: string };
        sublocation: { facilityUrl: string } | null;
        lotId: string | null;
        packing: string | null;
      };
    }[];
  };
}

async function openedItems(rows: StockRow[], { api, caller }: Planner): Promise<Map<string, Opened[]>> {
  if (!rows.length) return new Map();
  const variances = await allOf<Variance>(api, {
    list: 'variance',
    selection: `varianceId sublocationFacility { facilityUrl } itemList { edges { node {
      product { productId } sublocation { facilityUrl } lotId packing quantity ${caller.seesCosts ? 'unitCost' : ''} } } }`,
    args: {
      search: { type: 'String', value: `${WHAT.stem}-` },
      status: { type: '[String]', value: ['PHSCL_INV_INPUT', 'PHSCL_INV_COMMITTED'] },
    },
  });
  const lines = variances
    .filter(({ varianceId }) => varianceId.startsWith(`${WHAT.stem}-`))
    .flatMap(({ varianceId, sublocationFacility, itemList }) =>
      itemList.edges.map(({ node }) => ({ ...node, id: varianceId, place: node.sublocation ?? sublocationFacility })),
    );
  return groupBy(lines, ({ product, place, lotId, packing }) =>
    itemKey(product.productId, place.facilityUrl, lotId, packing),
  );
}
