import {
  type EntityKey,
  type Field,
  type Query,
  collection,
  field,
  filter,
  group,
  stringsOf,
} from '@tallyhouse/collections';
import { present } from '@tallyhouse/domain';
import type { Args } from '@tallyhouse/graph';
import { lastCost } from '../costing/cost-rows';
import { asOfIn } from '../valuation/pools';
import { productExtension } from './product-fields';
import { PRESENT_STOCK, stockAt } from './stock-rows';

/** `scope` is the list's day and place, as the arguments of a product's figures. */
type Row = EntityKey & { sku: string; scope?: Args };

const SORTED = { stockOnHand: 'ON_HAND', stockPacked: 'PACKED', stockInTransit: 'IN_TRANSIT' };

/** One of a product's figures, for the list's day and place. It can sort by what `sourceOf` gives under its name. */
function figure(name: string, keepsHistory: boolean): Field<Row> {
  const { get, args, ...rest } = present(productExtension.fields[name], `the product's ${name}`);
  return {
    ...rest,
    args: args?.filter((arg) => !/\b(asOf|facilityUrlList):/.test(arg)),
    get: (row, context, own) =>
      keepsHistory || !row.scope?.['asOf'] ? get?.(row, context, { ...own, ...row.scope }) : null,
    sort: name in SORTED ? `coalesce(s."${name}", 0)` : name === 'valuation' && 'coalesce(c.value_after, 0)',
  };
}

/** PostgreSQL leaves out the joins unless a sort needs them. */
async function sourceOf({ args, context, bind }: Query): Promise<string> {
  const asOf = asOfIn(args, context);
  const places = stringsOf(args['location']).length ? await filter.facilityKeys(args['location'], context) : null;
  const sums = Object.entries(SORTED).map(
    ([name, type]) => `sum(units) FILTER (WHERE type = 'STOCK_ITEM_${type}') AS "${name}"`,
  );
  return `(SELECT key AS id, record->>'sku' AS sku, record->>'category' AS category FROM directory WHERE kind = 'product') t
    LEFT JOIN (
      SELECT product, ${sums.join(', ')} FROM (${asOf ? stockAt(bind(asOf)) : PRESENT_STOCK}) s
      WHERE ${places ? `facility = ANY(${bind(places)})` : 'true'} GROUP BY product
    ) s ON s.product = t.id
    ${lastCost('t.id', `c.at <= ${bind(asOf ?? 'infinity')}`)}`;
}

const figures = (names: string[], keepsHistory: boolean): Record<string, Field<Row>> =>
  Object.fromEntries(names.map((name) => [name, figure(name, keepsHistory)]));

export const productStockCollection = collection<Row>({
  name: 'productStock',
  about: "A product's stock figures, in a list that can be sorted by them.",
  numericId: true,
  order: ['t.id'],
  from: sourceOf,
  select: 't.id, t.id::text AS key, t.sku',
  annotate: (rows, { args }) => {
    for (const row of rows) row.scope = { asOf: args['asOf'], facilityUrlList: args['location'] };
  },
  fields: {
    product: field.relation('Product', 'Product', 'The product.', {
      get: (row) => Number(row.key),
      column: 't.id',
      filter: true,
    }),
    productId: field.text('Product ID', 'Its SKU.', { get: (row) => row.sku, column: 't.sku', sort: true }),
    ...figures([...Object.keys(SORTED), 'averageCost', 'valuation'], true),
    ...figures(['stockReserved', 'stockAvailable', 'stockSellable', 'stockOnOrder'], false),
  },
  filters: {
    asOf: {
      type: 'Date',
      label: 'As of',
      about:
        'The figures as they stood then. Those that rest on orders are null. A date alone means the end of that day.',
      where: () => null,
    },
    location: {
      ...filter.facility(
        'Location',
        'Counts only the units at these facilities. Cost and value stay company-wide.',
        't.id',
      ),
      where: () => null,
    },
    category: filter.text('Category', 'Keeps the products of these categories.', 't.category'),
  },
  search: { text: `coalesce(t.category, '')`, products: (keys) => `t.id = ANY(${keys})` },
  groups: { category: group.text('t.category') },
  metricScope: { date: 'now()' },
});
