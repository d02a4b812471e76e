import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { STATE_START, type ServiceName } from '@tallyhouse/contracts';
import { InProcessTransport } from '@tallyhouse/messaging';
import { LocalPeers, Service, type Settings, SetupError, isSentWithin, stateSourcesOf } from '@tallyhouse/service';
import { Argument, Command } from 'commander';
import { runOnDatabase } from '../on-database';
import { SERVICES } from '../services';

const SEND_LIMIT_MS = 60_000;

/** Lets public events into the outbox. This process starts no relay: the running service's sends them. */
class OutboxOnly extends InProcessTransport {
  override carries(): boolean {
    return true;
  }
}

function usesKafka({ values }: Settings): boolean {
  const processes = join(values.TALLYHOUSE_DATA_DIR, 'processes.json');
  return (
    Boolean(values.KAFKA_BROKERS) || (existsSync(processes) && readFileSync(processes, 'utf8').includes('"kafka"'))
  );
}

async function republishAll({ definition, resources, database }: Service): Promise<number> {
  let count = 0;
  for (const source of stateSourcesOf(definition)) {
    for (let after: number | null = STATE_START; after !== null;) {
      const page = await source.send(resources, after);
      count += page.count;
      after = page.last;
      if (!(await isSentWithin(SEND_LIMIT_MS, database)))
        throw new SetupError(`${definition.name} is not sending. Check that it and Kafka are up, and run this again.`);
    }
  }
  return count;
}

const PUBLISHERS = SERVICES.filter((definition) => stateSourcesOf(definition).length);

export const republishCommand = new Command('republish')
  .description('Send every record and stock level to its public topic again. Tallyhouse must be running on Kafka.')
  .addArgument(
    new Argument('[service]', 'one service (default: all of them)').choices(PUBLISHERS.map(({ name }) => name)),
  )
  .action((only: ServiceName | undefined) =>
    runOnDatabase(async (settings, lifetime) => {
      if (!usesKafka(settings))
        throw new SetupError('Public topics need Kafka. Start `tallyhouse cluster` first, or set KAFKA_BROKERS.');
      for (const definition of PUBLISHERS.filter(({ name }) => name === (only ?? name))) {
        const service = new Service(definition, settings, new OutboxOnly(), new LocalPeers());
        lifetime.onStop(() => service.close());
        await service.connect();
        await service.open();
        process.stdout.write(`${definition.name}: ${await republishAll(service)} sent\n`);
      }
    }),
  );
