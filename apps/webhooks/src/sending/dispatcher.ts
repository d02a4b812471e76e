import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { Database, coalesced } from '@tallyhouse/database';
import { Settings, type Worker } from '@tallyhouse/service';
import { loggerFor, onScrape } from '@tallyhouse/telemetry';
import { ARRIVED, CHANGED } from '../channels';
import { Intake } from '../event/intake';
import { StateSender } from '../state/state-sender';
import type { Webhook } from '../webhook/webhook.entity';
import { Courier } from './courier';
import { Poster } from './poster';

/** How soon another replica takes over from one that died. */
const TAKEOVER_MS = 2000;
const STOP_PATIENCE_MS = 3000;

const FAILING = `SELECT count(*) AS value FROM delivery d JOIN webhook w ON w.id = d.webhook
  WHERE d.due_at IS NOT NULL AND d.status = 'DELIVERY_FAILING' AND w.status = 'WEBHOOK_ACTIVE'`;

const log = loggerFor('webhooks');

/** One replica at a time sends, with a courier for each webhook. Notifications wake it, so an idle one asks nothing. */
@Injectable()
export class Dispatcher implements Worker {
  private readonly review = coalesced(() => this.takeCharge());
  private readonly couriers = new Map<string, { courier: Courier; topics: string[] }>();
  private readonly poster: Poster;
  private readonly lock: string;
  private stopMeasuring: (() => void) | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isRunning = false;

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Intake) private readonly intake: Intake,
    @Inject(StateSender) private readonly state: StateSender,
    @Inject(Settings) settings: Settings,
  ) {
    this.poster = new Poster(settings.values.TALLYHOUSE_WEBHOOKS_ALLOW_PRIVATE);
    this.lock = database.scoped('send');
  }

  /** Each listener is also called as soon as the session listens, and after each new connection. */
  start(): void {
    const { database } = this;
    this.isRunning = true;
    database.session.listen(ARRIVED, (topic) => {
      for (const { courier, topics } of this.couriers.values()) if (!topic || topics.includes(topic)) courier.wake();
    });
    database.session.listen(CHANGED, (webhook) => {
      if (!this.isRunning) return;
      if (webhook) this.couriers.get(webhook)?.courier.wake(true);
      void this.intake.refresh();
      void this.review();
    });
    this.stopMeasuring = onScrape('webhooks', 'deliveries', async () =>
      (await database.query<{ value: number }>(FAILING)).map(({ value }) => ({ gauge: 'failingDeliveries', value })),
    );
  }

  async stop(): Promise<void> {
    if (!this.isRunning) return;
    this.isRunning = false;
    this.stopMeasuring?.();
    await this.review();
    await this.poster.close();
  }

  private async takeCharge(): Promise<void> {
    let isSettled = false;
    try {
      const wanted = this.isRunning
        ? await this.database.query<Pick<Webhook, 'id' | 'topics'>>(
            `SELECT id, topics FROM webhook WHERE status <> 'WEBHOOK_REMOVED'`,
          )
        : [];
      const leads = wanted.length > 0 && (await this.database.session.tryLock(this.lock));
      await this.employ(leads ? wanted : []);
      isSettled = leads || !wanted.length;
    } catch (error) {
      log.warn({ cause: String(error) }, 'webhooks not read, and will be tried again');
    }
    clearTimeout(this.timer);
    if (this.isRunning && !isSettled) this.timer = setTimeout(() => void this.review(), TAKEOVER_MS);
  }

  private async employ(webhooks: Pick<Webhook, 'id' | 'topics'>[]): Promise<void> {
    const dismissed = [...this.couriers].filter(([id]) => !webhooks.some((webhook) => webhook.id === id));
    for (const [id] of dismissed) this.couriers.delete(id);
    for (const { id, topics } of webhooks) {
      const courier = this.couriers.get(id)?.courier ?? new Courier(id, this.database, this.poster, this.lock);
      this.couriers.set(id, { courier, topics });
      courier.wake();
    }
    if (webhooks.length) this.state.start();
    else this.state.stop();
    const patience = sleep(this.isRunning ? 0 : STOP_PATIENCE_MS, null, { ref: false });
    await Promise.all(dismissed.map(([, { courier }]) => courier.stop(patience)));
  }
}
