import { INTERNAL_TOPICS } from '@tallyhouse/contracts';
import type { Database } from '@tallyhouse/database';
import type { Logger } from '@tallyhouse/telemetry';
import { wakeRelay } from './relay-channel';
import type { Transport } from './transport';

const PRUNE_MS = 5000;

/**
 * Copies of the services' own messages that a broker has taken and their readers have not finished with. With them
 * the database alone holds everything in flight, so a backup, or a move to another broker or to none, strands nothing.
 */
export class SentLog {
  private checkpoint: { seq: number; isConsumed: () => Promise<boolean> } | null = null;
  private timer: NodeJS.Timeout | undefined;
  private stopped = false;

  constructor(
    private readonly database: Database,
    private readonly transport: Transport,
    private readonly log: Logger,
  ) {}

  /** Puts the copies back in the outbox, in their old order, since the broker that had them may be gone. */
  async open(): Promise<void> {
    const [epoch] = await this.database.query<{ id: string }>('SELECT id FROM history');
    this.transport.follow(epoch?.id ?? '');
    await this.database.query(
      `WITH copies AS (DELETE FROM sent RETURNING id, topic, key, value)
       INSERT INTO outbox (id, topic, key, value) OVERRIDING SYSTEM VALUE SELECT * FROM copies ON CONFLICT DO NOTHING`,
    );
    await wakeRelay(this.database);
    if (this.transport.hasBroker) this.schedule();
  }

  /** Takes rows that were sent out of the outbox. */
  async record(ids: number[]): Promise<void> {
    const { session } = this.database;
    if (!this.transport.hasBroker) await session.query('DELETE FROM outbox WHERE id = ANY($1)', [ids]);
    else
      await session.query(
        `WITH gone AS (DELETE FROM outbox WHERE id = ANY($1) RETURNING id, topic, key, value)
         INSERT INTO sent (id, topic, key, value) SELECT * FROM gone WHERE starts_with(topic, $2)`,
        [ids, INTERNAL_TOPICS],
      );
  }

  close(): void {
    this.stopped = true;
    clearTimeout(this.timer);
  }

  private schedule(): void {
    if (this.stopped) return;
    this.timer = setTimeout(() => {
      this.prune()
        .catch((error: unknown) => this.log.debug({ err: error }, 'sent messages not pruned'))
        .finally(() => this.schedule());
    }, PRUNE_MS);
  }

  private async prune(): Promise<void> {
    if (this.checkpoint) {
      if (!(await this.checkpoint.isConsumed())) return;
      await this.database.query('DELETE FROM sent WHERE seq <= $1', [this.checkpoint.seq]);
      this.checkpoint = null;
    }
    const kept = await this.database.query<{ topic: string; seq: number }>(
      'SELECT topic, max(seq) AS seq FROM sent GROUP BY topic',
    );
    if (!kept.length) return;
    this.checkpoint = {
      seq: Math.max(...kept.map(({ seq }) => seq)),
      isConsumed: await this.transport.checkpoint(kept.map(({ topic }) => topic)),
    };
  }
}
