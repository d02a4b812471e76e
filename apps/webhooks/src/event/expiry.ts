import { Inject, Injectable } from '@nestjs/common';
import { Database } from '@tallyhouse/database';
import { type Instant, daysBefore, groupBy } from '@tallyhouse/domain';
import { Retention, Settings, type Worker } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import { CHANGED } from '../channels';
import type { Lane } from '../delivery/delivery';
import { IS_OPEN, advance, run } from '../delivery/delivery.store';

const EVENTS_PER_TURN = 1000;

const log = loggerFor('webhooks');

/** Removes old events with their deliveries, and counts those that never arrived. */
@Injectable()
export class Expiry implements Worker {
  readonly days: number;
  private readonly retention: Retention;
  private isRunning = false;

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Settings) settings: Settings,
  ) {
    this.days = settings.values.TALLYHOUSE_WEBHOOKS_KEEP_DAYS;
    this.retention = new Retention(this.days, (before) => this.forget(before), log);
  }

  /** Events from this moment on are kept. */
  oldest(): Instant {
    return daysBefore(new Date().toISOString(), this.days);
  }

  start(): void {
    this.isRunning = true;
    this.retention.start();
  }

  stop(): Promise<void> {
    this.isRunning = false;
    return this.retention.stop();
  }

  private async forget(before: Instant): Promise<void> {
    await this.database.query(
      'UPDATE webhook SET old_secret = NULL WHERE overlap_ends_at < now() AND old_secret IS NOT NULL',
    );
    while (this.isRunning && (await this.forgetOldest(before)) === EVENTS_PER_TURN);
  }

  private forgetOldest(before: Instant): Promise<number> {
    return this.database.transaction(async (tx) => {
      await tx.query('SELECT FROM queue ORDER BY webhook FOR UPDATE');
      const events = await tx.query<{ seq: number }>(
        `DELETE FROM event WHERE seq = ANY(ARRAY(SELECT seq FROM event WHERE at < $1 ORDER BY at LIMIT ${EVENTS_PER_TURN})) RETURNING seq`,
        [before],
      );
      const lost = await tx.query<Lane & { webhook: string }>(
        `WITH gone AS (DELETE FROM delivery WHERE event = ANY($1) RETURNING *) SELECT webhook, topic, key FROM gone WHERE ${IS_OPEN}`,
        [events.map(({ seq }) => seq)],
      );
      for (const [webhook, lanes] of groupBy(lost, (each) => each.webhook)) {
        await run(tx, advance(webhook, lanes));
        await tx.query('UPDATE queue SET expired = expired + $2 WHERE webhook = $1', [webhook, lanes.length]);
        tx.notify(CHANGED, webhook);
        tx.afterCommit(() => log.warn({ webhook, deliveries: lanes.length }, 'deliveries expired before they arrived'));
      }
      return events.length;
    });
  }
}
