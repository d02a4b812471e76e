import type { Type } from '@nestjs/common';
import { KafkaTransport } from '@tallyhouse/messaging';
import { type Logger, loggerFor } from '@tallyhouse/telemetry';
import { HttpPeers } from './http-peers';
import { Identity } from './identity';
import { internalServer } from './internal-server';
import { kafkaSecurityOf } from './kafka-security';
import { Service } from './service';
import { definitionOf } from './service.module';
import { Settings } from './settings';
import { explainListenError, runUntilStopped } from './shutdown';

export function kafkaTransportOf(settings: Settings, log: Logger): KafkaTransport {
  return new KafkaTransport(
    {
      brokers: settings.required('KAFKA_BROKERS'),
      prefix: settings.values.TALLYHOUSE_KAFKA_PREFIX,
      partitions: settings.values.TALLYHOUSE_KAFKA_PARTITIONS,
      ...kafkaSecurityOf(settings),
    },
    log,
  );
}

/** The `main` of a service that has a process to itself. */
export function runStandalone(module: Type): void {
  const definition = definitionOf(module);
  runUntilStopped(async (lifetime) => {
    const settings = new Settings(process.env);
    const { HOST: host, PORT: port } = settings.values;
    const identity = new Identity(settings.required('TALLYHOUSE_SIGNING_SECRET'));
    const transport = kafkaTransportOf(settings, loggerFor(definition.name));
    lifetime.onStop(() => transport.close());
    const service = new Service(definition, settings, transport, new HttpPeers(settings.serviceUrls(), identity));
    lifetime.onStop(() => service.close());
    await service.connect();
    await service.open();
    await service.subscribe();
    service.startRelay();
    const server = internalServer(service, identity, () => !lifetime.isStopping);
    // Requests in hand finish first, while their verdicts can still arrive.
    lifetime.onStop(() => server.close());
    await server
      .listen({ host, port })
      .catch((error: unknown) => Promise.reject(explainListenError(error, host, port)));
  });
}
