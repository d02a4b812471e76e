import { setTimeout as sleep } from 'node:timers/promises';
import { median, milliseconds, report } from './report';
import type { Shop } from './shop';

/** The first is the most popular product, and so has the longest history. */
const CHANGED = [0, 10, 100, 1000, 4000];

/** Five products get a receipt dated before all their trade. The valuation as it was known must then be the old one. */
export async function measureKnownAt(shop: Shop, entries: number): Promise<void> {
  const asOf = `asOf: "${new Date(shop.clock).toISOString()}"`;
  const total = (more = ''): Promise<unknown> => shop.read(`{ valuation(${asOf} ${more}) { total } }`);
  const byLocation = (more = ''): Promise<unknown> => total(`groupBy: LOCATION ${more}`);
  const reported = JSON.stringify(await total());
  const knownAt = `knownAt: "${new Date().toISOString()}"`;
  await sleep(5);
  const lines = CHANGED.map((i) => ({ product: shop.skus[i] as string, quantity: 500, unitPrice: 99 }));
  await shop.ship(shop.purchase(lines, Date.UTC(2020, 0, 1)));

  for (const read of [total, byLocation])
    if (JSON.stringify(await read(knownAt)) !== reported) throw new Error('knownAt did not give what was reported');
  const reads: [string, () => Promise<unknown>][] = [
    ['Company valuation as known before 5 products changed', () => total(knownAt)],
    ['The same by location', () => byLocation(knownAt)],
    ['What has changed since', () => shop.read(`{ valuationChanges(${asOf} ${knownAt}) { changes { total } } }`)],
    ['The journal in cents, by month', () => shop.read('{ journalSummary { entries { lines { debit } } } }')],
  ];
  for (const [what, read] of reads)
    report(`${what}, at ${entries.toLocaleString('en-US')} entries`, milliseconds(await median(3, read)));
}
