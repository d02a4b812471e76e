// Usage: npm run bench -- [--kafka | --replicas | --year] [--entries 200000,2000000] [--soak MINUTES] [--only bulk,sales,recost,methods,reads,catalog,idle]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { CLI, Instance } from '../../test/support/instance';
import { operatorOf } from '../../test/support/operator';
import { measureFloor } from './floor';
import { idleCpu, memoryOf } from './footprint';
import { measureMethods } from './methods';
import { measureKnownAt } from './known-at';
import { measureReads } from './reads';
import { measureRecosting } from './recosting';
import { measureReplicas } from './replicas';
import { progress, report } from './report';
import { Shop } from './shop';
import { measureBulk, measureSales, soak } from './writes';
import { measureYear } from './year';

const { values: options } = parseArgs({
  options: {
    kafka: { type: 'boolean', default: false },
    replicas: { type: 'boolean', default: false },
    year: { type: 'boolean', default: false },
    entries: { type: 'string', default: '200000' },
    soak: { type: 'string', default: '0' },
    only: { type: 'string', default: 'bulk,sales,recost,methods,reads' },
  },
});

async function bench(instance: Instance): Promise<void> {
  const wants = (part: string): boolean => options.only.split(',').includes(part);
  const pid = instance.process.pid as number;
  report(
    'Machine',
    `${cpus().length} × ${cpus()[0]?.model}, Node.js ${process.version}, ${options.kafka ? 'Kafka' : 'embedded'}`,
  );
  if (!options.kafka) report('Memory, idle', `${memoryOf(pid).now} MB`);
  const floor = await measureFloor(instance.databaseUrl);
  const shop = await new Shop(instance).open();
  if (wants('catalog')) await shop.addProducts(Array.from({ length: 195_000 }, (_, i) => `MORE-${i}`));
  if (wants('bulk')) await measureBulk(shop, floor, 'from empty');
  if (wants('sales')) await measureSales(shop);
  if (wants('recost')) await measureRecosting(shop);
  if (wants('methods')) await measureMethods(shop);
  for (const entries of wants('reads') ? options.entries.split(',').map(Number) : []) {
    while (shop.entries < entries - 40_000)
      progress('Entries', await shop.trade(500).then(() => shop.entries), entries);
    await measureBulk(shop, floor, `at ${entries.toLocaleString('en-US')} entries`);
    await measureReads(shop, entries);
    await measureKnownAt(shop, entries);
  }
  if (Number(options.soak)) await soak(shop, Number(options.soak), () => memoryOf(pid).now);
  if (!options.kafka) report('Memory, peak', `${memoryOf(pid).peak} MB`);
  if (wants('idle')) report('Idle CPU, all processes', `${await idleCpu(pid)}% of one core`);
  const started = performance.now();
  const verdict = (await operatorOf(instance).node(CLI, 'verify')).trim();
  report(
    `verify, ${shop.entries.toLocaleString('en-US')} entries`,
    `${verdict} (${Math.round((performance.now() - started) / 1000)} s)`,
  );
}

async function main(): Promise<void> {
  const instance = new Instance([options.kafka ? 'cluster' : 'start']);
  try {
    await bench(await instance.start());
  } finally {
    await instance.remove();
  }
}

void (options.replicas ? measureReplicas() : options.year ? measureYear(parseInt(options.entries, 10)) : main());
