import { SERVICE_NAMES, oldestPendingQuestion } from '@tallyhouse/contracts';
import type { Instant } from '@tallyhouse/domain';
import type { Resources } from '@tallyhouse/graph';

/** Far more than the clocks of two replicas differ. */
const MARGIN_MS = 3_600_000;

const earlier = (at: Instant): Instant => new Date(Date.parse(at) - MARGIN_MS).toISOString();

/**
 * A verdict is what keeps a command that comes again from being posted again. So the ledger first records a horizon,
 * before which no service awaits a verdict, and from then on ignores commands that were sent before it.
 */
export async function forgetVerdicts({ database, peers }: Resources, before: Instant): Promise<void> {
  const waiting = await Promise.all(SERVICE_NAMES.map((service) => peers.ask(service, oldestPendingQuestion, {})));
  const horizon = earlier([before, ...waiting.filter((since) => since !== null)].sort()[0] ?? before);
  await database.exclusively((tx) =>
    tx.query(
      'INSERT INTO verdict_horizon VALUES (true, $1) ON CONFLICT (id) DO UPDATE SET at = greatest(verdict_horizon.at, excluded.at)',
      [horizon],
    ),
  );
  await database.query(`DELETE FROM verdict WHERE verdict->>'at' < $1`, [earlier(horizon)]);
}
