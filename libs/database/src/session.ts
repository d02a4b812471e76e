import type { Logger } from '@tallyhouse/telemetry';
import { Unavailable } from '@tallyhouse/domain';
import { Client, type ClientConfig } from 'pg';
import { type Queryable, preparedName } from './transaction';

const RECONNECT_MS = 500;
const HEARTBEAT_MS = 3000;
/** The server ends a silent session, so a frozen replica gives up the locks that it holds. */
const SILENCE_LIMIT = '15s';

/** Called with a notification's payload, or with null when some may have been missed. */
export type Listener = (payload: string | null) => void;

/** One lasting connection per process, for notifications and for locks that outlive a transaction. It reconnects. */
export class Session implements Queryable {
  private client: Client | null = null;
  private timer: NodeJS.Timeout | undefined;
  private closed = false;
  private last: Promise<unknown> = Promise.resolve();
  private readonly listeners = new Map<string, Listener>();
  private readonly locks = new Set<string>();

  constructor(
    private readonly config: ClientConfig,
    private readonly log: Logger,
  ) {}

  /** Call before `open`. */
  listen(channel: string, listener: Listener): void {
    this.listeners.set(channel, listener);
  }

  async open(): Promise<void> {
    if (this.closed) return;
    try {
      if (this.client) await this.query('SELECT 1');
      else await this.connect();
    } catch (error) {
      this.log.debug({ err: error }, 'database session is down');
    }
    this.schedule(this.client ? HEARTBEAT_MS : RECONNECT_MS);
  }

  query<Row>(sql: string, values: readonly unknown[] = []): Promise<Row[]> {
    const { client } = this;
    if (!client) return Promise.reject(new Unavailable('The database is not reachable.'));
    const result = this.last.then(() => client.query({ text: sql, values: [...values], name: preparedName(sql) }));
    this.last = result.catch(() => undefined);
    return result.then(({ rows }) => rows as Row[]);
  }

  holds(lock: string): boolean {
    return this.locks.has(lock);
  }

  async tryLock(lock: string): Promise<boolean> {
    if (this.holds(lock)) return true;
    const [row] = await this.query<{ won: boolean }>('SELECT pg_try_advisory_lock(hashtext($1)) AS won', [lock]);
    if (row?.won) this.locks.add(lock);
    return this.holds(lock);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.client?.end();
  }

  private schedule(delay: number): void {
    clearTimeout(this.timer);
    if (!this.closed) this.timer = setTimeout(() => void this.open(), delay);
  }

  private async connect(): Promise<void> {
    const client = new Client(this.config);
    const lost = (): void => {
      if (this.client !== client) return;
      this.client = null;
      this.locks.clear();
      this.schedule(RECONNECT_MS);
    };
    client.on('error', lost).on('end', lost);
    client.on('notification', ({ channel, payload }) => this.listeners.get(channel)?.(payload ?? ''));
    await client.connect();
    const channels = [...this.listeners.keys()].map((channel) => `LISTEN ${client.escapeIdentifier(channel)};`);
    // Only sent outbox rows are deleted here. Losing such a delete repeats a message, which is harmless.
    await client.query(
      `${channels.join('')} SET idle_session_timeout = '${SILENCE_LIMIT}'; SET synchronous_commit = off; SET enable_seqscan = off`,
    );
    this.client = client;
    for (const listener of this.listeners.values()) listener(null);
  }
}
