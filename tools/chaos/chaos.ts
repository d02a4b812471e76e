import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Instance } from '../../test/support/instance';
import { childrenOf, untilReady } from '../../test/support/processes';
import { audit } from './audit';
import { Clients } from './clients';
import { Saboteur, describeFault, planFaults } from './faults';
import { Random } from '../../test/support/random';
import { Tap } from './tap';
import { LOCATIONS, type Move, SKUS, planStories } from './workload';

export interface ChaosOptions {
  seed: number;
  faults: number;
  writes: number;
  clients: number;
  minutes: number;
}

export interface ChaosReport {
  problems: string[];
  figures: Record<string, number>;
}

export function chaosCluster(settings: Record<string, string> = {}): Instance {
  const ownDatabases = Object.keys(process.env).filter((name) => name.endsWith('_DATABASE_URL'));
  const cluster = new Instance(['cluster', '--scale', 'stock-ledger=2,shipments=2'], {
    ...Object.fromEntries(ownDatabases.map((name) => [name, ''])),
    ...settings,
  });
  cluster.expectsErrors = true;
  return cluster;
}

/** Spreads the faults evenly over the writes, on a cluster that is new and running, and then audits it. */
export async function runChaos(
  cluster: Instance,
  options: ChaosOptions,
  say: (line: string) => void,
): Promise<ChaosReport> {
  const children = childrenOf(cluster);
  const broker = children.find(({ name }) => name === 'kafka');
  const brokers = broker ? [`127.0.0.1:${broker.port}`] : String(process.env['KAFKA_BROKERS']).split(',');
  const stories = planStories(new Random(options.seed));
  const faults = planFaults(
    new Random(~options.seed),
    options.faults,
    children.map(({ name }) => name),
  );
  const signal = AbortSignal.timeout(options.minutes * 60_000);
  setMaxListeners(0, signal);
  const tap = new Tap(brokers, cluster.kafkaPrefix);
  const clients = new Clients(cluster.api, signal);
  const saboteur = new Saboteur(cluster, tap);

  const locations = new Map<string | undefined, string>();
  for (const name of LOCATIONS) locations.set((await cluster.api.objects('facilityCreate', { name }))[0]?.id, name);
  for (const productId of SKUS) await cluster.api.write('productCreate', { productId });
  await tap.start();
  const published = (): Move[] =>
    [...tap.levels.values()].flatMap(({ sku, locations: levels }) =>
      levels.map(({ facilityId, onHand }) => ({
        sku,
        location: locations.get(facilityId) ?? facilityId,
        units: Number(onHand),
      })),
    );
  const since = Date.now();
  const seconds = (): number => Math.round((Date.now() - since) / 1000);
  const dueAt = (fault: number): number => Math.floor(((fault + 1) * options.writes) / (faults.length + 1));
  let caused = 0;
  const causeFaults = async (): Promise<void> => {
    for (const fault of faults) {
      while (clients.finished < dueAt(caused)) await sleep(20, null, { signal });
      await saboteur.cause(fault);
      say(`${seconds()} s, ${clients.finished} writes: ${describeFault(fault)}`);
      caused++;
    }
  };
  try {
    const limit = (): number => (caused < faults.length ? dueAt(caused + 1) + 1 : Infinity);
    await Promise.all([clients.run(stories, options.writes, options.clients, limit), causeFaults()]);
    const took = seconds();
    await saboteur.untilAllAwake();
    await untilReady(cluster);
    const { counts, acknowledged, slowestMs } = clients;
    const count = (kind: string): number => faults.filter((fault) => fault.kind === kind).length;
    return {
      problems: [...clients.problems, ...(await audit(cluster, acknowledged, published))],
      figures: {
        seconds: took,
        kills: count('kill'),
        pauses: count('pause'),
        redeliveries: count('redeliver'),
        'messages redelivered': saboteur.redelivered,
        writes: counts.sent,
        'writes that succeeded': counts.succeeded,
        'writes refused for lack of stock': counts.refused,
        'requests repeated': counts.retried,
        'answers of MutationPending': counts.pending,
        'answers replayed from a key': counts.replayed,
        'slowest write, in seconds': Math.round(slowestMs / 1000),
      },
    };
  } finally {
    saboteur.resumeAll();
    await tap.stop();
  }
}
