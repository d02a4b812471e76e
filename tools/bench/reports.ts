import { eventually } from '../../test/support/eventually';
import { sql } from '../../test/support/processes';
import { median, milliseconds, report, timed } from './report';
import type { Shop } from './shop';

const DAY = 86_400_000;

const SALES_FIGURES = `{ productViewConnection(first: 1000) { edges { node {
  productId description unitsInStock stockOnOrderUnits stockSublocationSummary salesLast7Days salesLast30Days salesLast60Days
  salesLast90Days salesLast180Days salesThisMonth salesLastMonth consumptionQuantity demandPerDay lastPurchaseLandedCostPerUnit } } } }`;

const margin = (by: string, begin: string): string =>
  `{ marginReport(dateRange: { begin: "${begin}" }, groupBy: ${by}) {
    revenue cost margin rows { label title url units revenue cost margin marginPercent } } }`;

/** The past days that have trade and no totals yet. */
const UNKEPT = `SELECT date_bin('1 day', at, 'epoch') FROM stock_ledger.posting WHERE type = 1000 AND at < date_bin('1 day', now(), 'epoch')
  EXCEPT (SELECT day FROM stock_ledger.sales_day INTERSECT SELECT day FROM stock_ledger.movement_day INTERSECT SELECT day FROM shipments.revenue_day)`;

export async function measureReports(shop: Shop): Promise<void> {
  const size = `at ${shop.entries.toLocaleString('en-US')} entries`;
  const begin = new Date(Date.now() - 365 * DAY).toISOString().slice(0, 10);
  const waited = await timed(() =>
    eventually(async () => {
      if ((await sql(shop.instance.databaseUrl, UNKEPT)).length) throw new Error('The day totals are not all kept.');
    }),
  );
  report('Until the last past day has its totals', milliseconds(waited));
  const reads = {
    "1,000 products with Finale's sales figures": SALES_FIGURES,
    "A year's margin by product": margin('PRODUCT', begin),
    'The same by month': margin('MONTH', begin),
    'Slow stock': '{ slowStockReport { idleValue rows { productId lastSale daysOfCover turnover abcClass value } } }',
    'Stock by age': '{ stockAgeReport { bands { value } rows { productId oldestReceipt bands { value } } } }',
  };
  for (const [what, query] of Object.entries(reads))
    report(`${what}, ${size}`, milliseconds(await median(5, () => shop.read(query))));
}
