import { type Field, type Group, type Metric, field, filter, group, stringsOf } from '@tallyhouse/collections';
import type { Decimal } from '@tallyhouse/domain';
import { described } from '@tallyhouse/graph';
import { type DocumentLine, totalUnits } from '@tallyhouse/lines';

const LINES = `jsonb_to_recordset(t.lines) AS line (product integer, quantity numeric, packing text, "unitPrice" numeric, reason text, disposition text)`;
const UNITS = `line.quantity * CASE line.packing WHEN '' THEN 1
  ELSE split_part(line.packing, '/', 1)::numeric * split_part(line.packing, '/', 2)::numeric END`;
const PRODUCTS_ARG = described('Counts only these products.', 'productUrlList: [String]');

/** Gives a summary a row per line, as `line`. */
export const EACH_LINE = `CROSS JOIN LATERAL ${LINES}`;

export interface LineTotals<Row> {
  unitsField: Field<Row>;
  unitsMetric: Metric;
  /** SQL for the value of a row of a summary with these dimensions. */
  subtotal(grouped: readonly string[]): string;
  groups: Record<string, Group>;
}

/**
 * Units and value for a collection whose table has `lines`, `subtotal` and `total_units`, whole or by product.
 * `lineGroups` are further dimensions that join `EACH_LINE`.
 */
export function lineTotals<Row extends { lines: DocumentLine[]; totalUnits: Decimal }>(
  lineGroups: Record<string, Group> = {},
): LineTotals<Row> {
  const groups = {
    product: group.product('line.product', EACH_LINE),
    category: group.category('line.product', EACH_LINE),
    ...lineGroups,
  };
  const byLine = (grouped: readonly string[]): boolean => grouped.some((name) => name in groups);
  return {
    groups,
    subtotal: (grouped) => (byLine(grouped) ? 'line.quantity * line."unitPrice"' : 't.subtotal'),
    unitsField: field.quantity<Row>('Total units', 'The units on all lines, with cases counted as their units.', {
      args: [PRODUCTS_ARG],
      sort: 't.total_units',
      get: async (row, context, { productUrlList }) => {
        if (!stringsOf(productUrlList).length) return row.totalUnits;
        const keys = await filter.productKeys(productUrlList, context);
        return totalUnits(row.lines.filter(({ product }) => keys.includes(product)));
      },
    }),
    unitsMetric: {
      about: 'The units on the lines.',
      args: [PRODUCTS_ARG],
      sql: async ({ args: { productUrlList }, context, bind }, grouped) => {
        if (!stringsOf(productUrlList).length) return byLine(grouped) ? UNITS : 't.total_units';
        const chosen = `line.product = ANY(${bind(await filter.productKeys(productUrlList, context))})`;
        return byLine(grouped)
          ? `CASE WHEN ${chosen} THEN ${UNITS} END`
          : `SELECT sum(${UNITS}) FROM ${LINES} WHERE ${chosen}`;
      },
    },
  };
}
