import type { Socket } from 'node:net';
import { Unavailable, present } from '@tallyhouse/domain';
import { Client, type ClientConfig, escapeLiteral } from 'pg';
import { READ_ONLY } from './outage';
import type { TimeLimits } from './time-limits';

/** A process of the server. Ids are used again, and by other servers, so its start is part of its name. */
export interface Backend {
  pid: number;
  started: string | null;
}

export interface ConnectionConfig extends ClientConfig {
  schema: string;
  limits: TimeLimits;
  onOpen?: (connection: Connection) => void;
  /** Hears the SQLSTATE of every error that the server sends. */
  onRefusal?: (code: string) => void;
}

/** These go in a statement: a pooler refuses them as start-up options, and options in the URL would replace them. */
function setUpSql({ schema, limits }: ConnectionConfig): string {
  const settings = {
    timezone: 'UTC',
    datestyle: 'ISO',
    jit: 'off',
    default_transaction_isolation: 'read committed',
    // A role's limit would end the same posting on every attempt.
    lock_timeout: 0,
    transaction_timeout: 0,
    // A frozen replica loses its locks, whether the server waits to hear from it or to send to it.
    idle_in_transaction_session_timeout: limits.frozenMs,
    tcp_user_timeout: limits.frozenMs,
  };
  return `SET statement_timeout = 0;
    SELECT set_config(key, value, false) FROM json_each_text(${escapeLiteral(JSON.stringify(settings))})
    WHERE current_setting(key, true) IS NOT NULL;
    SELECT pid, extract(epoch FROM backend_start)::text AS started,
      current_setting('transaction_read_only')::boolean AS "isReadOnly", set_config('search_path', concat_ws(',', '${schema}', 'public',
      (SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'pg_trgm')), false)
    FROM pg_stat_get_activity(pg_backend_pid())`;
}

/** Every connection to PostgreSQL. It sets itself up as it opens, and knows how long it has been quiet. */
export class Connection extends Client {
  backend: Backend | null = null;
  /** It leads to a server that no longer takes writes, and ends when it is next free. */
  isRetired = false;
  /** The driver's own: false from sending a statement until its answer is whole. */
  declare private readonly readyForQuery: boolean;
  private traffic = { bytes: 0, at: performance.now() };

  constructor(private readonly config: ConnectionConfig) {
    super(config);
    // A connection that is lost while in use also fails its query; unheard, the event would end the process.
    this.on('error', () => undefined);
    this.connection.on('errorMessage', ({ code }: { code: string }) => config.onRefusal?.(code));
  }

  get isWaiting(): boolean {
    return !this.readyForQuery;
  }

  /** When a byte last went either way. It is as exact as it is often read. */
  get quietSince(): number {
    const { bytesRead, bytesWritten } = this.connection.stream as Socket;
    const bytes = bytesRead + bytesWritten;
    if (bytes !== this.traffic.bytes) this.traffic = { bytes, at: performance.now() };
    return this.traffic.at;
  }

  override connect(): Promise<this>;
  override connect(callback: (error: Error) => void): void;
  override connect(callback?: (error: Error) => void): Promise<this> | void {
    const opening = this.open();
    if (!callback) return opening;
    opening.then(() => (callback as () => void)(), callback);
  }

  /** Rejects if the server is a standby, or was made read-only. */
  async requireWritable(): Promise<void> {
    const { rows } = await this.query<{ transaction_read_only: string }>('SHOW transaction_read_only');
    if (rows[0]?.transaction_read_only === 'off') return;
    this.config.onRefusal?.(READ_ONLY);
    throw Object.assign(new Unavailable('The database is read-only.'), { code: READ_ONLY });
  }

  /** Ends it with no goodbye, which a silent server would never answer. Its statements fail as an outage. */
  drop(reason: string): void {
    this.connection.stream.destroy(new Unavailable(reason));
  }

  private async open(): Promise<this> {
    const timer = setTimeout(() => this.drop('The database did not answer in time.'), this.config.limits.connectMs);
    try {
      await super.connect();
      const results = (await this.query(setUpSql(this.config))) as unknown as {
        rows: (Backend & { isReadOnly: boolean })[];
      }[];
      const { pid, started, isReadOnly } = present(results.at(-1)?.rows[0], "the connection's backend");
      this.backend = { pid, started };
      // Kept in a pool, it would go on giving old answers after the address has moved to the new primary.
      this.isRetired = isReadOnly;
      this.config.onOpen?.(this);
      return this;
    } catch (error) {
      this.drop('The connection could not be set up.');
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}
