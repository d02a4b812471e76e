import { Instance } from '../../test/support/instance';
import { cpuMilliseconds, memoryOf } from './footprint';
import { measureKnownAt } from './known-at';
import { measureCopying, measurePlanning } from './planning';
import { measureReads } from './reads';
import { perSecond, progress, report, timed } from './report';
import { measureReports } from './reports';
import { Shop } from './shop';

const DAY = 86_400_000;
const INVOICES = 500;

/** The trade ends yesterday, so that a year's report has all of it to add up. */
async function tradeForAYear(shop: Shop, entries: number): Promise<void> {
  const end = Date.now() - DAY;
  while (shop.entries < entries) {
    shop.clock = Math.max(shop.clock, end - 364 * DAY * (1 - shop.entries / entries));
    await shop.trade(INVOICES);
    progress('Entries', shop.entries, entries);
  }
}

/** Every read, on a company whose trade is all recent. */
export async function measureYear(entries: number): Promise<void> {
  const instance = new Instance(['start']);
  try {
    const shop = await new Shop(await instance.start()).open();
    const pid = instance.process.pid as number;
    const before = cpuMilliseconds(pid);
    const ms = await timed(() => tradeForAYear(shop, entries));
    const postingCpu = cpuMilliseconds(pid) - before;
    report(`Posting the year, ${INVOICES} invoices a request`, `${perSecond(shop.entries, ms)} lines/s`);
    await measurePlanning(shop);
    await measureReports(shop);
    await measureReads(shop, entries);
    await measureKnownAt(shop, entries);
    await measureCopying(shop, postingCpu);
    report('Memory, peak', `${memoryOf(pid).peak} MB`);
  } finally {
    await instance.remove();
  }
}
