import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ServiceName } from '@tallyhouse/contracts';
import { InProcessTransport } from '@tallyhouse/messaging';
import { LocalPeers, Service, type Settings, SetupError } from '@tallyhouse/service';
import { republish } from '@tallyhouse/write-path';
import { Argument, Command } from 'commander';
import { runOnDatabase } from '../on-database';
import { SERVICES } from '../services';

const SEND_LIMIT_MS = 60_000;
const POLL_MS = 25;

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

/** Waiting after each batch keeps live writes, which share the outbox, from queueing behind all the records. */
async function untilSent({ database, definition }: Service): Promise<void> {
  const [newest] = await database.query<{ id: number | null }>('SELECT max(id) AS id FROM outbox');
  const deadline = Date.now() + SEND_LIMIT_MS;
  while ((await database.query('SELECT FROM outbox WHERE id <= $1 LIMIT 1', [newest?.id])).length) {
    if (Date.now() > deadline)
      throw new SetupError(`${definition.name} is not sending. Check that it and Kafka are up, and run this again.`);
    await sleep(POLL_MS);
  }
}

async function republishAll(service: Service): Promise<number> {
  const { definition, resources, outbox } = service;
  const sources = (definition.documents ?? []).map((type) => republish(type, resources, outbox));
  if (definition.republish) sources.push(definition.republish(resources));
  let count = 0;
  for (const batches of sources) {
    for await (const size of batches) {
      count += size;
      await untilSent(service);
    }
  }
  return count;
}

const PUBLISHERS = SERVICES.filter(
  (definition) => definition.republish ?? definition.documents?.some(({ event }) => event),
);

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
        await service.open();
        process.stdout.write(`${definition.name}: ${await republishAll(service)} sent\n`);
      }
    }),
  );
