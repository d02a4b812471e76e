import { median, milliseconds, report } from './report';
import type { Shop } from './shop';

const STOCK =
  'query ($sku: String!) { product(productUrl: $sku) { stockOnHand stockAvailable averageCost valuation } }';

const HISTORY = `query ($sku: [String]) { stockHistoryViewConnection(first: 50, productUrl: $sku) {
  edges { node { recordDate transactionDescription units runningTotalQuantity transactionCostSubtotal valuationBalance } } } }`;

const shipments = (page: string): string => `{ shipmentViewConnection(${page}) { edges { node {
  shipmentId status shipDate totalUnits totalAverageCost product { productId } order { orderId } origin { name } destination { name } recordCreatedUser { name } } } } }`;

export async function measureReads(shop: Shop, entries: number): Promise<void> {
  // The most popular products, so that each has a full page of history.
  const sku = (): object => ({ sku: shop.random.pick(shop.skus.slice(0, 100)) });
  const asOf = new Date((shop.opened + shop.clock) / 2).toISOString();
  const reads: [string, number, () => Promise<unknown>][] = [
    ["One product's stock", 500, () => shop.read(STOCK, sku())],
    ['50 rows of its history', 200, () => shop.read(HISTORY, sku())],
    ['50 shipments with relations', 100, () => shop.read(shipments('first: 50'))],
    ['The last page of shipments', 100, () => shop.read(shipments('last: 50'))],
    ['Company valuation as of a past date', 5, () => shop.read(`{ valuation(asOf: "${asOf}") { total } }`)],
    [
      'The same by location',
      3,
      () => shop.read(`{ valuation(asOf: "${asOf}", groupBy: LOCATION) { groups { total } } }`),
    ],
  ];
  for (const [what, runs, read] of reads)
    report(`${what}, at ${entries.toLocaleString('en-US')} entries`, milliseconds(await median(runs, read)));
}
