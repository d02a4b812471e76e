import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Instance } from '../../test/support/instance';
import { untilReady } from '../../test/support/processes';
import { audit } from './audit';
import { Clients } from './clients';
import { Saboteur, describeFault, planFaults } from './faults';
import { Random } from '../../test/support/random';
import { Servers } from './servers';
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

/** A cluster on servers of its own. The run harms only what it has started itself, whatever the environment names. */
export class Target {
  readonly servers = new Servers();
  readonly cluster = new Instance(['cluster', '--scale', 'stock-ledger=3,shipments=3']);

  async start(): Promise<this> {
    await this.servers.start();
    const inherited = Object.keys(process.env).filter((name) => /_DATABASE_URL$|^KAFKA_/.test(name));
    Object.assign(
      this.cluster.settings,
      Object.fromEntries(inherited.map((name) => [name, ''])),
      this.servers.settings,
    );
    this.cluster.expectsErrors = true;
    await this.cluster.start();
    return this;
  }

  async remove(): Promise<void> {
    await this.cluster.remove();
    await this.servers.remove();
  }
}

/** Spreads the faults evenly over the writes, on a cluster that is new and running, and then audits it. */
export async function runChaos(
  { cluster, servers }: Target,
  options: ChaosOptions,
  say: (line: string) => void,
): Promise<ChaosReport> {
  const stories = planStories(new Random(options.seed));
  const faults = planFaults(new Random(~options.seed), options.faults);
  const signal = AbortSignal.timeout(options.minutes * 60_000);
  setMaxListeners(0, signal);
  const tap = new Tap(servers.brokers, cluster.kafkaPrefix);
  const clients = new Clients(cluster.api, signal);
  const saboteur = new Saboteur(cluster, servers, tap);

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
        'leaders lost': count('lose-leader'),
        silences: count('silence'),
        promotions: count('promote'),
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
