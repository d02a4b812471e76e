import { Inject, Injectable } from '@nestjs/common';
import { SERVICE_NAMES, type ServiceName, type StatePage, sendStateQuestion } from '@tallyhouse/contracts';
import { Database, coalesced } from '@tallyhouse/database';
import { Unavailable } from '@tallyhouse/domain';
import { Peers } from '@tallyhouse/messaging';
import { loggerFor } from '@tallyhouse/telemetry';
import { Intake } from '../event/intake';

const RETRY_MS = 5000;

const log = loggerFor('webhooks');

interface StateRequest {
  id: number;
  webhook: string;
  topic: string;
  after: number;
}

/**
 * Has the owners of topics send their current state. It travels the way that changes do, so it stays in order with
 * them. How far each request has got is saved, so a restart does not begin it again.
 */
@Injectable()
export class StateSender {
  private readonly work = coalesced(() => this.sendAll());
  private readonly owners = new Map<string, ServiceName>();
  private timer: NodeJS.Timeout | undefined;
  private isRunning = false;

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Intake) private readonly intake: Intake,
    @Inject(Peers) private readonly peers: Peers,
  ) {}

  /** Also takes up new requests. */
  start(): void {
    this.isRunning = true;
    void this.work();
  }

  stop(): void {
    this.isRunning = false;
    clearTimeout(this.timer);
  }

  /** Each request gets one batch in turn, so that a long or stuck one does not hold up the others. */
  private async sendAll(): Promise<void> {
    const stuck: number[] = [];
    let retries = false;
    const putOff = (error: unknown): void => {
      if (this.isRunning) log.warn({ cause: String(error) }, 'state not sent, and will be tried again');
      retries = true;
    };
    try {
      while (this.isRunning) {
        const requests = await this.database.query<StateRequest>(
          'SELECT * FROM state_request WHERE id <> ALL($1) ORDER BY id',
          [stuck],
        );
        if (!requests.length) break;
        if (!(await this.intake.refresh())) throw new Unavailable('The topics are not being read.');
        for (const request of requests)
          await this.sendNext(request).catch((error: unknown) => {
            stuck.push(request.id);
            putOff(error);
          });
      }
    } catch (error) {
      putOff(error);
    }
    clearTimeout(this.timer);
    if (retries && this.isRunning) this.timer = setTimeout(() => void this.work(), RETRY_MS);
  }

  private async sendNext({ id, ...request }: StateRequest): Promise<void> {
    if (!this.isRunning) return;
    const last = (await this.ask(request))?.last ?? null;
    if (last === null) await this.database.query('DELETE FROM state_request WHERE id = $1', [id]);
    else await this.database.query('UPDATE state_request SET after = $2 WHERE id = $1', [id, last]);
  }

  /** Asks every service until the topic's owner is known. Null if it has none. */
  private async ask(request: Omit<StateRequest, 'id'>): Promise<StatePage | null> {
    const owner = this.owners.get(request.topic);
    const services = owner ? [owner] : SERVICE_NAMES;
    const answers = await Promise.allSettled(
      services.map(async (service) => {
        const page = await this.peers.ask(service, sendStateQuestion, request);
        if (page) this.owners.set(request.topic, service);
        return page;
      }),
    );
    for (const answer of answers) if (answer.status === 'fulfilled' && answer.value) return answer.value;
    for (const answer of answers) if (answer.status === 'rejected') throw answer.reason;
    return null;
  }
}
