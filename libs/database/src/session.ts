import type { Logger } from '@tallyhouse/telemetry';
import { Unavailable } from '@tallyhouse/domain';
import { Connection, type ConnectionConfig } from './connection';
import { type Queryable, preparedName } from './transaction';

const RECONNECT_MS = 500;

/** Called with a notification's payload, or with null when some may have been missed. */
export type Listener = (payload: string | null) => void;

/** One lasting connection per process, for notifications and for locks that outlive a transaction. It reconnects. */
export class Session implements Queryable {
  private client: Connection | null = null;
  private timer: NodeJS.Timeout | undefined;
  private closed = false;
  private last: Promise<unknown> = Promise.resolve();
  private readonly listeners = new Map<string, Listener>();
  private readonly locks = new Set<string>();
  private readonly sharedLocks: string[] = [];

  constructor(
    private readonly config: ConnectionConfig,
    private readonly log: Logger,
  ) {}

  listen(channel: string, listener: Listener): void {
    this.listeners.set(channel, listener);
    // A new connection listens to every channel.
    if (this.client)
      this.inTurn((client) => client.query(`LISTEN ${client.escapeIdentifier(channel)}`)).then(
        () => listener(null),
        () => this.client?.drop('The session could not listen.'),
      );
  }

  /** Call before `open`. It is taken again after each reconnection. */
  holdShared(lock: string): void {
    this.sharedLocks.push(lock);
  }

  async open(): Promise<void> {
    if (this.closed) return;
    try {
      if (this.client) await this.heartbeat();
      else await this.connect();
    } catch (error) {
      this.log.debug({ err: error }, 'database session is down');
    }
    this.schedule(this.client ? this.config.limits.heartbeatMs : RECONNECT_MS);
  }

  query<Row>(sql: string, values: readonly unknown[] = []): Promise<Row[]> {
    const statement = { text: sql, values: [...values], name: preparedName(sql) };
    return this.inTurn(async (client) => (await client.query(statement)).rows as Row[]);
  }

  /** Rejects unless the server answers and takes writes. */
  heartbeat(): Promise<void> {
    return this.inTurn((client) => client.requireWritable());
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

  /** Runs `work` while holding the lock. Gives null at once if another process has it. */
  async ifFree<Result>(lock: string, work: () => Promise<Result>): Promise<Result | null> {
    if (!(await this.tryLock(lock))) return null;
    try {
      return await work();
    } finally {
      // Only a lost connection fails this, which frees the lock too.
      if (this.locks.delete(lock))
        await this.query('SELECT pg_advisory_unlock(hashtext($1))', [lock]).catch(() => undefined);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.client?.end();
  }

  private inTurn<Result>(work: (client: Connection) => Promise<Result>): Promise<Result> {
    const { client } = this;
    if (!client) return Promise.reject(new Unavailable('The database is not reachable.'));
    const result = this.last.then(() => work(client));
    this.last = result
      .catch(() => undefined)
      .then(() => (client.isRetired ? client.drop('The database is read-only.') : undefined));
    return result;
  }

  private schedule(delay: number): void {
    clearTimeout(this.timer);
    if (!this.closed) this.timer = setTimeout(() => void this.open(), delay);
  }

  private async connect(): Promise<void> {
    const client = new Connection(this.config);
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
    const locks = this.sharedLocks.map(
      (lock) => `SELECT pg_advisory_lock_shared(hashtext(${client.escapeLiteral(lock)}));`,
    );
    // Losing the delete of a sent outbox row only repeats a message, and a reservation is durable before its use is.
    const settings = `SET idle_session_timeout = ${this.config.limits.sessionMs}; SET synchronous_commit = off; SET enable_seqscan = off`;
    await client.query([...channels, ...locks, settings].join('')).catch((error: unknown) => {
      client.drop('The session could not be set up.');
      throw error;
    });
    this.client = client;
    for (const listener of this.listeners.values()) listener(null);
  }
}
