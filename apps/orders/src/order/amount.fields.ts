import { type Field, type Fields, type Metric, field } from '@tallyhouse/collections';
import { CurrencyFields, chargeType, lineTotals, rateSql } from '@tallyhouse/document-fields';
import type { Decimal } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import type { Order } from './order.entity';
import { totalOf } from './pricing.rules';

export const totals = lineTotals<Order>();
export const rates = rateSql('order', 't.order_date', `t.status <> 'ORDER_CANCELLED'`);

const money = new CurrencyFields<Order>(
  (row) => row.orderDate,
  "Unless it has its own, it is the table's on the order date, which committing fixes.",
);
const adjustmentType = chargeType('OrderAdjustment', "An amount that counts in an order's total besides its lines.");

const guarded =
  <Value>(name: string, read: (row: Order, context: Context) => Value) =>
  (row: Order, context: Context): Value => {
    if (row.type === 'PURCHASE_ORDER') context.requireCosts(`The ${name} of a purchase`);
    return read(row, context);
  };

const subtotal = guarded('subtotal', (row) => row.subtotal);
const total = guarded('total', totalOf);

function amountField(label: string, about: string, get: field.Getter<Order, Decimal>, sort: string): Field<Order> {
  const needs = "It is in the order's currency. A purchase's, and the sort, need the permission to see costs.";
  return { ...field.money<Order>(label, `${about} ${needs}`, { get, sort }), sortRevealsCosts: true };
}

export const amountFields: Fields<Order> = {
  ...money.fields,
  subtotal: amountField('Subtotal', 'Quantity times price, over all lines.', subtotal, 't.subtotal'),
  adjustments: field.list(
    adjustmentType,
    'Adjustments',
    "Freight, fees, tax and discounts. A purchase's need the permission to see costs.",
    { get: guarded('adjustments', (row, context) => money.charges(row, row.adjustments, context)) },
  ),
  total: amountField('Total', 'Its lines and adjustments.', total, '(t.subtotal + t.adjustment_total)'),
  subtotalInCompanyCurrency: money.converted('Subtotal in company currency', 'subtotal', subtotal),
  totalInCompanyCurrency: money.converted('Total in company currency', 'total', total),
};

function amountMetric(about: string, amount: (grouped: readonly string[]) => string): Metric {
  const visible = ({ caller }: Context, sql: string): string =>
    caller.seesCosts ? sql : `CASE WHEN t.type <> 'PURCHASE_ORDER' THEN ${sql} END`;
  return {
    about: `${about} It is in the company's currency. Purchases count only for callers who may see costs.`,
    sql: (query, grouped) => visible(query.context, `(${amount(grouped)}) * ${rates.rate(query)}`),
    obstacle: (query) => visible(query.context, rates.obstacle(query)),
  };
}

/** By product, each line bears the adjustments in proportion to its amount, so that the groups add up to the whole. */
const SHARE_OF_LINE = `CASE WHEN t.subtotal = 0 THEN 1.0 / jsonb_array_length(t.lines)
  ELSE coalesce(line.quantity * line."unitPrice", 0) / t.subtotal END`;

export const amountMetrics: Record<string, Metric> = {
  subtotal: amountMetric('Quantity times price.', (grouped) => totals.subtotal(grouped)),
  total: amountMetric(
    'Lines and adjustments. By product or category, adjustments are shared by subtotal.',
    (grouped) =>
      grouped.some((name) => name in totals.groups)
        ? `(t.subtotal + t.adjustment_total) * ${SHARE_OF_LINE}`
        : 't.subtotal + t.adjustment_total',
  ),
};
