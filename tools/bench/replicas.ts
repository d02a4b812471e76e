import { setTimeout as sleep } from 'node:timers/promises';
import { Instance } from '../../test/support/instance';
import { metricsAt } from '../../test/support/metrics';
import { type Child, childrenOf } from '../../test/support/processes';
import { perSecond, report } from './report';
import { Shop } from './shop';
import { holdToShare } from './throttle';
import { sell, tillProducts } from './writes';

const SCALED = ['shipments', 'stock-ledger'];
/** Six replicas at this share leave most of two cores to the gateway, the broker, PostgreSQL and the clients. */
const SHARE_OF_CORE = 0.04;
/** Enough that the replicas' processor time is the limit, and not the pauses that enforce it. */
const CLIENTS = 400;
const WARM_UP_SALES = 5000;
const SECONDS = 40;

async function decidedBy(replicas: Child[]): Promise<number[]> {
  const scrapes = await Promise.all(replicas.map(({ port }) => metricsAt(`http://127.0.0.1:${port}`)));
  return scrapes.map((samples) =>
    Object.entries(samples).reduce((sum, [name, n]) => (name.startsWith('tallyhouse_writes_total') ? sum + n : sum), 0),
  );
}

async function salesPerSecond(count: number): Promise<number> {
  const scale = SCALED.map((name) => `${name}=${count}`).join();
  const instance = new Instance(['cluster', '--scale', scale], { TALLYHOUSE_VERDICT_TIMEOUT_MS: '60000' });
  let release = (): void => undefined;
  try {
    const shop = await new Shop(await instance.start(), CLIENTS).open();
    const skus = await tillProducts(shop, 'TILL');
    const replicas = childrenOf(instance).filter(({ name }) => SCALED.includes(name));
    let [sold, isOpen] = [0, true];
    const client = async (): Promise<void> => {
      for (; isOpen; sold++) await sell(shop, skus);
    };
    const clients = Promise.all(Array.from({ length: CLIENTS }, client));
    const wait = (ms: number): Promise<unknown> => Promise.race([clients, sleep(ms)]);
    // Each replica compiles its own hot code, which is not what is being compared.
    while (sold < WARM_UP_SALES * count) await wait(100);
    const before = await decidedBy(replicas);
    release = holdToShare(
      replicas.map(({ pid }) => pid),
      SHARE_OF_CORE,
    );
    await wait(10_000);
    const [first, since] = [sold, performance.now()];
    await wait(SECONDS * 1000);
    const rate = perSecond(sold - first, performance.now() - since);
    isOpen = false;
    release();
    await clients;
    const decided = (await decidedBy(replicas)).map((total, i) => total - (before[i] as number));
    for (const service of count > 1 ? SCALED : []) {
      const own = decided.filter((_, i) => replicas[i]?.name === service);
      const all = own.reduce((a, b) => a + b);
      report(`Each replica's share of ${service}`, own.map((n) => `${Math.round((100 * n) / all)}%`).join(', '));
    }
    return rate;
  } finally {
    release();
    await instance.remove();
  }
}

/** One machine cannot give each replica a core, so each gets the same small share of one. */
export async function measureReplicas(): Promise<void> {
  const one = await salesPerSecond(1);
  report(`One-line sales, one replica each at ${SHARE_OF_CORE * 100}% of a core`, `${one} a second`);
  const three = await salesPerSecond(3);
  report('The same with three of each', `${three} a second, ${(three / one).toFixed(1)} times as many`);
}
