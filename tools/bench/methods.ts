import { median, milliseconds, perSecond, progress, report, timed } from './report';
import type { Shop } from './shop';

const START = Date.UTC(2018, 0, 1);
const MINUTE = 60_000;
const ROUNDS = 5;
const METHODS = ['AVERAGE', 'FIFO'] as const;
type Method = (typeof METHODS)[number];

const middle = (figures: number[]): number => figures.toSorted((a, b) => a - b)[figures.length >> 1] as number;
const count = (n: number): string => n.toLocaleString('en-US');

/** Takes the methods in turns, so that a busy moment of the machine falls on both. Gives each one's median rate. */
async function compare(
  what: string,
  unit: string,
  rate: (method: Method, round: number) => Promise<number>,
): Promise<void> {
  const rates: Record<Method, number[]> = { AVERAGE: [], FIFO: [] };
  for (let round = 0; round < ROUNDS; round++)
    for (const method of METHODS) rates[method].push(await rate(method, round));
  const [average, fifo] = [middle(rates.AVERAGE), middle(rates.FIFO)];
  report(what, `${fifo} ${unit}/s, ${Math.round((fifo / average) * 100)}% of the average's ${average}`);
}

/** Each request receives 500 products and sells most of that in 20-line invoices, so sales keep crossing layers. */
async function measurePosting(shop: Shop, requests: number): Promise<void> {
  const skusOf = (method: Method): string[] => Array.from({ length: 500 }, (_, i) => `${method}-${i}`);
  for (const costMethod of METHODS) await shop.addProducts(skusOf(costMethod), { costMethod });
  await compare('Bulk shipments under FIFO', 'lines', async (method) => {
    const skus = skusOf(method);
    const before = shop.entries;
    const ms = await timed(async () => {
      for (let i = 0; i < requests; i++) {
        const bought = skus.map((product) => ({ product, quantity: 13, unitPrice: shop.random.int(50, 900) / 100 }));
        const invoices = Array.from({ length: 100 }, (_, n) =>
          shop.sale(
            skus.slice((n % 25) * 20, (n % 25) * 20 + 20).map((product) => ({ product, quantity: 3, unitPrice: 9 })),
          ),
        );
        await shop.ship([shop.purchase(bought), ...invoices]);
      }
    });
    return perSecond(shop.entries - before, ms);
  });
}

/** Every tenth movement is a receipt, each at another price, so that a backdated one changes every sale's layers. */
async function measureReplay(shop: Shop, movements: number): Promise<void> {
  for (const costMethod of METHODS) {
    const product = `REPLAY-${costMethod}`;
    await shop.addProducts([product], { costMethod });
    for (let made = 0; made < movements; made += 500) {
      await shop.ship(
        Array.from({ length: 500 }, (_, i) => {
          const date = START + (made + i + 1) * MINUTE;
          return i % 10
            ? shop.sale([{ product, quantity: 2, unitPrice: 20 }], date)
            : shop.purchase([{ product, quantity: 25, unitPrice: (500 + (((made + i) * 37) % 1009)) / 100 }], date);
        }),
      );
      progress('Movements', made, movements);
    }
  }
  await compare(
    `A receipt backdated before ${count(movements)} movements under FIFO`,
    'entries',
    async (method, round) => {
      const late = shop.purchase(
        [{ product: `REPLAY-${method}`, quantity: 1001, unitPrice: 30 + round }],
        START + round + 1,
      );
      return perSecond(movements, await timed(() => shop.ship(late)));
    },
  );
}

/** Each sale uses up one layer and begins the next, so each has to read. */
async function measureOpenLayers(shop: Shop, sizes: number[], sales: number): Promise<void> {
  for (const layers of sizes) {
    const product = `LAYERS-${layers}`;
    await shop.addProducts([product], { costMethod: 'FIFO' });
    for (let made = 0; made < layers + 2 * sales; made += 500)
      await shop.ship(
        Array.from({ length: 10 }, () =>
          shop.purchase(Array.from({ length: 50 }, (_, i) => ({ product, quantity: 2, unitPrice: (100 + i) / 100 }))),
        ),
      );
  }
  const times = sizes.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, layers] of sizes.entries()) {
      const sell = (): Promise<void> =>
        shop.ship(shop.sale([{ product: `LAYERS-${layers}`, quantity: 2, unitPrice: 3 }]));
      times[i]?.push(await median(sales / ROUNDS, sell));
    }
  }
  for (const [i, layers] of sizes.entries())
    report(`A FIFO sale with ${count(layers)} open layers, median`, milliseconds(middle(times[i] ?? [])));
}

export async function measureMethods(shop: Shop): Promise<void> {
  await measurePosting(shop, 4);
  await measureReplay(shop, 25_000);
  await measureOpenLayers(shop, [2000, 20_000], 300);
}
