import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { SERVICE_NAMES } from '@tallyhouse/contracts';
import { HttpPeers, Identity, type Lifetime, type Settings, settingOf } from '@tallyhouse/service';
import { startKafka } from '../servers/kafka';
import { freePorts, requireFreePort } from '../servers/ports';
import { stopChild, waitUntil } from '../servers/processes';
import { withDatabase } from '../servers/with-database';
import { addressOf, welcome } from './welcome';

/** One process per service and one for the gateway, on Kafka. */
export async function startCluster(given: Settings, lifetime: Lifetime): Promise<void> {
  await requireFreePort(given.values.HOST, given.values.PORT);
  const base = await withDatabase(given, lifetime);
  const brokers = base.values.KAFKA_BROKERS?.join() ?? (await startKafka(base.values.TALLYHOUSE_DATA_DIR, lifetime));
  const secret = base.values.TALLYHOUSE_SIGNING_SECRET ?? randomBytes(32).toString('hex');
  const ports = await freePorts(SERVICE_NAMES.length);
  const shared = {
    DATABASE_URL: base.values.DATABASE_URL,
    KAFKA_BROKERS: brokers,
    TALLYHOUSE_SIGNING_SECRET: secret,
    ...Object.fromEntries(
      SERVICE_NAMES.map((service, i) => [settingOf(service, 'URL'), `http://127.0.0.1:${ports[i]}`]),
    ),
  };
  const launch = (name: string, own: NodeJS.ProcessEnv): ReturnType<typeof fork> =>
    fork(join(__dirname, `${name}.js`), { env: { ...process.env, ...shared, ...own }, detached: true });

  const services = SERVICE_NAMES.map((service, i) => launch(service, { HOST: '127.0.0.1', PORT: String(ports[i]) }));
  lifetime.onStop(async () => void (await Promise.all(services.map((child) => stopChild(child)))));
  const gateway = launch('gateway', {});
  lifetime.onStop(() => stopChild(gateway));

  const settings = base.with(shared);
  await waitUntil('The cluster', [gateway, ...services], async () => (await fetch(`${addressOf(settings)}/readyz`)).ok);
  await welcome(settings, new HttpPeers(settings.serviceUrls(), new Identity(secret)));
}
