import { setTimeout as sleep } from 'node:timers/promises';
import { median, milliseconds, perSecond, progress, report, timed } from './report';
import type { Shop } from './shop';

const CLIENTS = 32;
const SALES = 3200;

export async function measureBulk(shop: Shop, floor: number, when: string): Promise<void> {
  const before = shop.entries;
  const ms = await timed(async () => {
    while (shop.entries < before + 40_000) await shop.trade(100);
  });
  const rate = perSecond(shop.entries - before, ms);
  report(`Bulk shipments, ${when}`, `${rate} lines/s, ${((rate / floor) * 100).toFixed(1)}% of the floor`);
}

/** Undated sales use products of their own, so that the dated trade is never backdated before them. */
export async function tillProducts(shop: Shop, prefix: string): Promise<string[]> {
  const skus = Array.from({ length: 500 }, (_, i) => `${prefix}-${i}`);
  await shop.addProducts(skus);
  await shop.ship(shop.purchase(skus.map((product) => ({ product, quantity: 1e6, unitPrice: 1.37 }))));
  return skus;
}

export const sell = (shop: Shop, skus: string[]): Promise<void> =>
  shop.ship(shop.sale([{ product: shop.random.pick(skus), quantity: 1, unitPrice: 2 }]));

export async function measureSales(shop: Shop): Promise<void> {
  const skus = await tillProducts(shop, 'TILL');
  const rush = async (products: string[]): Promise<number> => {
    const client = async (): Promise<void> => {
      for (let i = 0; i < SALES / CLIENTS; i++) await sell(shop, products);
    };
    return perSecond(SALES, await timed(() => Promise.all(Array.from({ length: CLIENTS }, client))));
  };
  const spread = await rush(skus);
  report(`One-line sales, ${CLIENTS} clients`, `${spread} a second`);
  const hot = await rush(skus.slice(0, 1));
  report('The same, on one product', `${hot} a second, ${Math.round((hot / spread) * 100)}%`);
  report('One-line sale, one client, median', milliseconds(await median(300, () => sell(shop, skus))));
}

/** Steady mixed work, with the memory in use at the end of each minute. */
export async function soak(shop: Shop, minutes: number, memory: () => number): Promise<void> {
  const skus = await tillProducts(shop, 'SOAK');
  const samples = [];
  for (let minute = 1; minute <= minutes; minute++) {
    for (const end = Date.now() + 60_000; Date.now() < end;) {
      const read = (): Promise<unknown> =>
        shop.read(
          `{ stockHistoryViewConnection(last: 50, productUrl: "${shop.random.pick(shop.skus)}") { edges { node { units valuationBalance } } } }`,
        );
      await Promise.all([
        sleep(1000),
        shop.trade(20),
        read(),
        read(),
        ...Array.from({ length: CLIENTS }, () => sell(shop, skus)),
      ]);
    }
    samples.push(memory());
    progress('Soak minutes', minute, minutes);
  }
  report('Memory at each minute of the soak', `${samples.join(', ')} MB`);
}
