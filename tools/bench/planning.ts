import { cpuMilliseconds } from './footprint';
import { median, milliseconds, report, timed } from './report';
import type { Shop } from './shop';

const PAGE = `query ($after: String) { it: reorderSuggestionViewConnection(first: 1000, after: $after, location: "Main") {
  edges { node { product { productId title } supplier { name } quantity position reorderPoint reason } }
  pageInfo { endCursor hasNextPage } } }`;
const FIGURES = `{ productViewConnection(first: 1000) { edges { node {
  productId stockoutDays reorderQuantityToOrder stdReorderLevel leadTime supplier1 { name } } } } }`;

interface Page {
  it: { edges: unknown[]; pageInfo: { endCursor: string; hasNextPage: boolean } };
}

async function allSuggestions(shop: Shop): Promise<number> {
  let count = 0;
  for (let after: string | null = null, more = true; more;) {
    const { it }: Page = await shop.read<Page>(PAGE, { after });
    count += it.edges.length;
    [after, more] = [it.pageInfo.endCursor, it.pageInfo.hasNextPage];
  }
  return count;
}

const suggestionFor = (shop: Shop, product: string): Promise<unknown> =>
  shop.read(`{ product(productUrl: "${product}") { reorderQuantityToOrder } }`);

/** Call straight after bulk posting, which planning has yet to copy. */
export async function measurePlanning(shop: Shop): Promise<void> {
  report('All suggestions, straight after bulk posting', milliseconds(await timed(() => allSuggestions(shop))));
  report(`All ${await allSuggestions(shop)} suggestions`, milliseconds(await median(3, () => allSuggestions(shop))));
  report("1,000 products with planning's figures", milliseconds(await median(3, () => shop.read(FIGURES))));
  const receiveAndAsk = async (): Promise<void> => {
    const product = shop.random.pick(shop.skus);
    await shop.ship(shop.purchase([{ product, quantity: 1, unitPrice: 1 }]));
    await suggestionFor(shop, product);
  };
  report("A receipt, then its product's suggestion", milliseconds(await median(20, receiveAndAsk)));
}

/** Days are counted in the company's time zone, so a new one has the whole history copied again. */
export async function measureCopying(shop: Shop, postingCpu: number): Promise<void> {
  const pid = shop.instance.process.pid as number;
  const before = cpuMilliseconds(pid);
  await shop.write('companyUpdate', 'CompanyUpdateInput', { timeZone: 'Europe/London' });
  const ms = await timed(() => suggestionFor(shop, 'SKU-0'));
  const share = ((100 * (cpuMilliseconds(pid) - before)) / postingCpu).toFixed(1);
  report("Planning's copy of the whole history", `${milliseconds(ms)}, ${share}% of the processor time of posting it`);
}
