import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { SERVICE_NAMES } from '@tallyhouse/contracts';
import { HttpPeers, Identity, type Lifetime, type Settings, settingOf } from '@tallyhouse/service';
import { claimFolder } from '../servers/data-folder';
import { startKafka } from '../servers/kafka';
import { freePorts, requireFreePort } from '../servers/ports';
import { startPostgres } from '../servers/postgres';
import type { Child } from '../servers/supervisor';
import type { Scale } from './scale';
import { addressOf, welcome } from './welcome';

/** One process per replica of a service and one for the gateway, on Kafka. */
export async function startCluster(
  given: Settings,
  { scale, demo }: { scale: Scale; demo: boolean },
  lifetime: Lifetime,
): Promise<void> {
  const { HOST, PORT, DATABASE_URL, KAFKA_BROKERS, TALLYHOUSE_DATA_DIR, TALLYHOUSE_SIGNING_SECRET } = given.values;
  await requireFreePort(HOST, PORT);
  const supervisor = await claimFolder(TALLYHOUSE_DATA_DIR, lifetime);
  const [databaseUrl, brokers] = await Promise.all([
    DATABASE_URL ?? startPostgres(supervisor, lifetime),
    KAFKA_BROKERS?.join() ?? startKafka(supervisor),
  ]);

  const names = SERVICE_NAMES.flatMap((service) => Array.from({ length: scale[service] ?? 1 }, () => service));
  const replicas = (await freePorts(names.length)).map((port, i) => ({
    name: names[i] as string,
    port,
    url: `http://127.0.0.1:${port}`,
  }));
  const secret = TALLYHOUSE_SIGNING_SECRET ?? randomBytes(32).toString('hex');
  const shared = {
    DATABASE_URL: databaseUrl,
    KAFKA_BROKERS: brokers,
    TALLYHOUSE_SIGNING_SECRET: secret,
    ...Object.fromEntries(
      SERVICE_NAMES.map((service) => [
        settingOf(service, 'URL'),
        replicas.flatMap(({ name, url }) => (name === service ? [url] : [])).join(),
      ]),
    ),
  };
  const child = (name: string, host: string, port: number, url: string): Child => ({
    name,
    port,
    // A process group of its own leaves the order of stopping to the launcher, which Ctrl-C would otherwise upset.
    spawn: () =>
      fork(join(__dirname, `${name}.js`), {
        env: { ...process.env, ...shared, HOST: host, PORT: String(port) },
        detached: true,
      }),
    isReady: async () => (await fetch(`${url}/readyz`)).ok,
  });

  const settings = given.with(shared);
  await Promise.all([
    supervisor.start(replicas.map(({ name, port, url }) => child(name, '127.0.0.1', port, url))),
    supervisor.start([child('gateway', HOST, PORT, addressOf(settings))]),
  ]);
  await welcome(settings, new HttpPeers(settings.serviceUrls(), new Identity(secret)), demo);
}
