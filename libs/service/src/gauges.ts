import type { ServiceName } from '@tallyhouse/contracts';
import type { Database } from '@tallyhouse/database';
import type { Transport } from '@tallyhouse/messaging';
import { type GaugeName, onScrape } from '@tallyhouse/telemetry';

const QUEUES = `SELECT
  (SELECT count(*) FROM outbox) AS "outboxDepth",
  (SELECT count(*) FROM dead_letter) AS "deadLetters",
  count(DISTINCT step) AS "pendingSteps",
  coalesce(extract(epoch FROM now() - min(since)), 0)::float8 AS "pendingSeconds"
  FROM pending`;

/** Adds a service's queues to the process's metrics. Returns a function that takes them out again. */
export function measureQueues(service: ServiceName, database: Database, transport: Transport): () => void {
  const stops = [
    onScrape(service, 'database', async () => {
      const [row = {}] = await database.query<Record<string, number>>(QUEUES);
      return Object.entries(row).map(([gauge, value]) => ({ gauge: gauge as GaugeName, value }));
    }),
    onScrape(service, 'transport', async () =>
      (await transport.lag()).map(({ topic, messages }) => ({
        gauge: 'consumerLag',
        labels: { topic },
        value: messages,
      })),
    ),
  ];
  return () => stops.forEach((stop) => stop());
}
