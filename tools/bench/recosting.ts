import { milliseconds, progress, report, timed } from './report';
import type { Shop } from './shop';

const START = Date.UTC(2019, 0, 1);

/** A receipt dated before all of a product's one-line sales, while another client sells something else. */
async function backdate(shop: Shop, movements: number): Promise<number> {
  const [product, other] = [`LATE-${movements}`, `BESIDE-${movements}`];
  await shop.addProducts([product, other]);
  await shop.ship(
    shop.purchase(
      [product, other].map((sku) => ({ product: sku, quantity: 1e6, unitPrice: 10 })),
      START,
    ),
  );
  for (let made = 0; made < movements; made += 500) {
    await shop.ship(
      Array.from({ length: 500 }, (_, i) =>
        shop.sale([{ product, quantity: 1, unitPrice: 20 }], START + (made + i + 1) * 60_000),
      ),
    );
    progress('Movements', made, movements);
  }
  const times = [];
  for (const unitPrice of [11, 13, 17]) {
    let done = false;
    const beside = (async (): Promise<void> => {
      while (!done) await shop.ship(shop.sale([{ product: other, quantity: 1, unitPrice: 20 }]));
    })();
    times.push(await timed(() => shop.ship(shop.purchase([{ product, quantity: 1e5, unitPrice }], START + unitPrice))));
    done = true;
    await beside;
  }
  return times.sort((a, b) => a - b)[1] as number;
}

export async function measureRecosting(shop: Shop): Promise<void> {
  const few = await backdate(shop, 2500);
  report('A receipt backdated before 2,500 movements, median of 3', milliseconds(few));
  const many = await backdate(shop, 25_000);
  report('The same before 25,000', `${milliseconds(many)}, ${(many / few).toFixed(1)} times as long`);
}
