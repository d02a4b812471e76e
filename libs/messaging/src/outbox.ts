import { type Message, type ServiceName, type Topic, deadLettersTopic } from '@tallyhouse/contracts';
import { type Database, type Transaction, coalesced } from '@tallyhouse/database';
import type { Logger } from '@tallyhouse/telemetry';
import { DeadLetters } from './dead-letters';
import { encode } from './envelope';
import { relayChannel } from './relay-channel';
import { SentLog } from './sent-log';
import { TooLarge, type Transport, type WireMessage } from './transport';

const MAX_ROWS = 2000;
const MAX_BYTES = 8 * 1024 * 1024;
/** Commits wake the relay. The sweep only takes over from a replica that died. */
const SWEEP_MS = 2000;
const RETRY_MS = 300;
/** JSON text never holds this control character, so it can separate messages with no escaping. */
const SEPARATOR = '\x1e';

/**
 * Messages are saved with the change that causes them, and sent afterwards by one relay per service. The relay keeps
 * no cursor: it sends rows in id order and deletes exactly those that it sent.
 */
export class Outbox {
  private readonly channel: string;
  private readonly sent: SentLog;
  private readonly relay = coalesced(() => this.drain());
  private timer: NodeJS.Timeout | undefined;
  private running = false;

  constructor(
    private readonly service: ServiceName,
    private readonly database: Database,
    private readonly transport: Transport,
    private readonly log: Logger,
  ) {
    this.channel = relayChannel(database);
    this.sent = new SentLog(database, transport, log);
    database.session.listen(this.channel, () => this.wake());
  }

  carries(topic: Topic<unknown>): boolean {
    return this.transport.carries(topic);
  }

  publish(tx: Transaction, messages: readonly Message[]): void {
    const wire = messages.filter(({ topic }) => this.carries(topic)).map((message) => encode(this.service, message));
    if (!wire.length) return;
    tx.defer({
      sql: `INSERT INTO outbox (topic, key, value)
        SELECT unnest($1::text[]), unnest($2::text[]), string_to_table($3, chr(30))`,
      values: [
        wire.map(({ topic }) => topic),
        wire.map(({ key }) => key),
        wire.map(({ value }) => value).join(SEPARATOR),
      ],
    });
    if (this.database.session.holds(this.channel)) tx.afterCommit(() => this.wake());
    else tx.notify(this.channel);
  }

  /** Call before `start`, and before subscribing to the transport. */
  open(): Promise<void> {
    return this.sent.open();
  }

  start(): void {
    this.running = true;
    this.wake();
  }

  async stop(): Promise<void> {
    this.running = false;
    this.sent.close();
    clearTimeout(this.timer);
    await this.relay();
  }

  private wake(): void {
    if (this.running) void this.relay();
  }

  private async drain(): Promise<void> {
    let delay = SWEEP_MS;
    try {
      while (this.running && (await this.database.session.tryLock(this.channel)) && (await this.sendOldest()));
    } catch (error) {
      if (this.running) this.log.warn({ err: error }, 'outbox not sent, and will be tried again');
      delay = RETRY_MS;
    }
    clearTimeout(this.timer);
    if (this.running) this.timer = setTimeout(() => this.wake(), delay);
  }

  /** Returns whether rows were left behind. */
  private async sendOldest(): Promise<boolean> {
    const { session, limits } = this.database;
    const readAt = Date.now();
    const rows = await session.query<WireMessage & { id: number; waiting: number }>(
      `SELECT id, topic, key, value, waiting FROM (
         SELECT *, count(*) OVER () AS waiting, sum(octet_length(value)) OVER (ORDER BY id) - octet_length(value) AS ahead
         FROM (SELECT * FROM outbox ORDER BY id LIMIT ${MAX_ROWS}) oldest
       ) sized WHERE ahead < ${MAX_BYTES} ORDER BY id`,
    );
    if (!rows[0]) return false;
    await this.send(rows, () => session.holds(this.channel) && Date.now() - readAt < limits.leaseMs);
    return rows.length === MAX_ROWS || rows.length < rows[0].waiting;
  }

  /** A batch that is over a topic's cap goes in halves. One message that is over it must not hold up the rest. */
  private async send(rows: (WireMessage & { id: number })[], isCurrent: () => boolean): Promise<void> {
    try {
      await this.transport.send(rows, isCurrent);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      if (rows.length > 1) {
        const half = Math.ceil(rows.length / 2);
        await this.send(rows.slice(0, half), isCurrent);
        return this.send(rows.slice(half), isCurrent);
      }
      const message = rows[0] as WireMessage;
      // What goes to that topic is only a copy of a dead letter.
      if (message.topic !== deadLettersTopic.name)
        await new DeadLetters(this.service, this.database).add(message, error);
      this.log.error({ err: error, topic: message.topic }, 'message too large for its topic, and set aside');
    }
    await this.sent.record(rows.map(({ id }) => id));
  }
}
