import { setImmediate as nextTurn } from 'node:timers/promises';
import { DirectoryMemory } from '@tallyhouse/directory';
import { startGateway } from '@tallyhouse/gateway';
import { InProcessTransport, type Transport } from '@tallyhouse/messaging';
import { type Lifetime, LocalPeers, Service, type Settings, kafkaTransportOf } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import { requireFreePort } from '../servers/ports';
import { withDatabase } from '../servers/with-database';
import { SERVICES } from '../services';
import { welcome } from './welcome';

/** Every service and the gateway in this process. */
export async function startEmbedded(given: Settings, { demo }: { demo: boolean }, lifetime: Lifetime): Promise<void> {
  await requireFreePort(given.values.HOST, given.values.PORT);
  const settings = await withDatabase(given, lifetime);
  const peers = new LocalPeers();
  const inProcess = new InProcessTransport();
  const memory = new DirectoryMemory();
  const services = SERVICES.map((definition) => {
    const transport: Transport = settings.values.KAFKA_BROKERS
      ? kafkaTransportOf(settings, loggerFor(definition.name))
      : inProcess;
    const service = new Service(definition, settings, transport, peers, memory);
    lifetime.onStop(() => service.close().then(() => transport.close()));
    peers.add(service);
    return service;
  });
  lifetime.onStop(async () => void (await Promise.all(services.map((service) => service.quiet()))));
  await Promise.all(services.map((service) => service.connect()));
  // Building a subgraph keeps the process busy, which on a slow machine would time out a connection being made.
  for (const service of services) await nextTurn().then(() => service.open());
  await Promise.all(services.map((service) => service.subscribe()));
  for (const service of services) service.startRelay();
  await startGateway(settings, peers, lifetime);
  await welcome(settings, peers, demo);
}
