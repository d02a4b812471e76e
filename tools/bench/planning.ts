// Usage, after a build: npx tsx tools/bench/planning.ts [--kafka] [--entries 2000000] [--days 400]
import { parseArgs } from 'node:util';
import { Instance } from '../../test/support/instance';
import { cpuMilliseconds } from './footprint';
import { milliseconds, progress, report } from './report';
import { Shop } from './shop';

const DAY = 86_400_000;
const INVOICES = 250;
/** An invoice has 20 lines on average, and the receipt before them about half as many as they have together. */
const ENTRIES_PER_REQUEST = INVOICES * 30;

const PAGE = `query ($after: String) { it: reorderSuggestionViewConnection(first: 1000, after: $after, location: "Main") {
  edges { node { product { productId title } supplier { name } quantity position reorderPoint reason } }
  pageInfo { endCursor hasNextPage } } }`;
const FIGURES = `{ productViewConnection(first: 1000) { edges { node {
  productId stockoutDays reorderQuantityToOrder stdReorderLevel leadTime supplier1 { name } } } } }`;

interface Page {
  it: { edges: unknown[]; pageInfo: { endCursor: string; hasNextPage: boolean } };
}

const { values: options } = parseArgs({
  options: {
    kafka: { type: 'boolean', default: false },
    entries: { type: 'string', default: '200000' },
    days: { type: 'string', default: '400' },
  },
});

async function allSuggestions(shop: Shop): Promise<number> {
  let count = 0;
  for (let after: string | null = null, more = true; more;) {
    const { it }: Page = await shop.read<Page>(PAGE, { after });
    count += it.edges.length;
    [after, more] = [it.pageInfo.endCursor, it.pageInfo.hasNextPage];
  }
  return count;
}

async function bench(instance: Instance): Promise<void> {
  const pid = instance.process.pid as number;
  /** Reports the mean of the runs, and gives the processor time of one. */
  async function measure(what: string, runs: number, work: () => Promise<unknown>): Promise<number> {
    const [began, used] = [performance.now(), cpuMilliseconds(pid)];
    for (let i = 0; i < runs; i++) await work();
    const [took, cpu] = [(performance.now() - began) / runs, (cpuMilliseconds(pid) - used) / runs];
    report(what, `${milliseconds(took)}, ${milliseconds(cpu)} of processor time`);
    return cpu;
  }

  const shop = await new Shop(instance).open();
  const entries = Number(options.entries);
  const requests = Math.ceil(entries / ENTRIES_PER_REQUEST);
  const [span, end] = [Number(options.days) * DAY, Date.now() - DAY];
  const posting = await measure('Bulk posting, with planning following', 1, async () => {
    for (let i = 0; i < requests; i++) {
      shop.clock = Math.max(shop.clock, end - span + Math.floor((span * i) / requests));
      await shop.trade(INVOICES);
      progress('Entries', shop.entries, entries);
    }
  });
  const at = `at ${shop.entries.toLocaleString('en-US')} entries`;
  await measure(`All suggestions straight afterwards, ${at}`, 1, () => allSuggestions(shop));
  await measure(`All ${await allSuggestions(shop)} suggestions, ${at}`, 5, () => allSuggestions(shop));
  await measure("1,000 products with planning's figures", 5, () => shop.read(FIGURES));
  const one = (product: string): Promise<unknown> =>
    shop.read(`{ product(productUrl: "${product}") { reorderQuantityToOrder } }`);
  await measure("A receipt, then its product's suggestion", 20, async () => {
    const product = shop.random.pick(shop.skus);
    await shop.ship(shop.purchase([{ product, quantity: 1, unitPrice: 1 }]));
    await one(product);
  });
  // Days are counted in the company's time zone, so a new one has the whole history copied again.
  await shop.write('companyUpdate', 'CompanyUpdateInput', { timeZone: 'Europe/London' });
  const copying = await measure(`Copying the whole history, ${at}`, 1, () => one('SKU-0'));
  report('The same, as a share of the processor time of posting it', `${((100 * copying) / posting).toFixed(1)}%`);
}

async function main(): Promise<void> {
  const instance = new Instance([options.kafka ? 'cluster' : 'start']);
  try {
    await bench(await instance.start());
  } finally {
    await instance.remove();
  }
}

void main();
