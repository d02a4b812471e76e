// Usage, after a build: npx tsx tools/bench/planning.ts [--kafka] [--entries 2000000] [--days 400]
import { parseArgs } from 'node:util';
import { Instance } from '../../test/support/instance';
import { median, milliseconds, progress, report } from './report';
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

async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

async function bench(instance: Instance): Promise<void> {
  const shop = await new Shop(instance).open();
  const entries = Number(options.entries);
  const requests = Math.ceil(entries / ENTRIES_PER_REQUEST);
  const [span, end] = [Number(options.days) * DAY, Date.now() - DAY];
  const posting = await timed(async () => {
    for (let i = 0; i < requests; i++) {
      shop.clock = Math.max(shop.clock, end - span + Math.floor((span * i) / requests));
      await shop.trade(INVOICES);
      progress('Entries', shop.entries, entries);
    }
  });
  const at = `at ${shop.entries.toLocaleString('en-US')} entries`;
  report('Bulk posting, with planning following', `${Math.round((shop.entries / posting) * 1000)} lines a second`);
  report(`All suggestions straight afterwards, ${at}`, milliseconds(await timed(() => allSuggestions(shop))));
  report(
    `All ${await allSuggestions(shop)} suggestions, ${at}`,
    milliseconds(await median(5, () => allSuggestions(shop))),
  );
  report("1,000 products with planning's figures", milliseconds(await median(5, () => shop.read(FIGURES))));
  const one = async (): Promise<void> => {
    const product = shop.random.pick(shop.skus);
    await shop.ship(shop.purchase([{ product, quantity: 1, unitPrice: 1 }]));
    await shop.read(`{ product(productUrl: "${product}") { reorderQuantityToOrder } }`);
  };
  report("A receipt, then its product's suggestion", milliseconds(await median(20, one)));
  // Days are counted in the company's time zone, so a new one has the whole history copied again.
  await shop.write('companyUpdate', 'CompanyUpdateInput', { timeZone: 'Europe/London' });
  const copying = await timed(() => allSuggestions(shop));
  report(`Copying the whole history, then all suggestions, ${at}`, milliseconds(copying));
  report('The same, as a share of the time that posting it took', `${((100 * copying) / posting).toFixed(1)}%`);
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
