import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError, entryOf } from '@tallyhouse/domain';
import type { Logger } from '@tallyhouse/telemetry';
import { type CustomTypesConfig, Pool, type PoolClient, type PoolConfig, types } from 'pg';
import { DataSource, DefaultNamingStrategy, MigrationExecutor } from 'typeorm';
import type { PostgresDriver } from 'typeorm/driver/postgres/PostgresDriver.js';
import { Connection, type ConnectionConfig } from './connection';
import { requireFitServer, requireKnownSchema } from './fitness';
import { Health } from './health';
import type { Migration } from './migration';
import { READ_ONLY, codeOf, isOutage } from './outage';
import { Replicas } from './replicas';
import { Session } from './session';
import { SharedTurn } from './shared-turn';
import { Table } from './table';
import { DEFAULT_SILENCE_MS, type TimeLimits, timeLimits } from './time-limits';
import { type Queryable, type Transaction, type TransactionBody, transact } from './transaction';
import { SilenceWatch } from './silence-watch';
import { type Reads, type Watch, watchedReads } from './watched-reads';

export type Entity<Row = object> = new () => Row;

export interface DatabaseOptions {
  url: string;
  schema: string;
  poolSize: number;
  entities: Entity[];
  migrations: Migration[];
  log: Logger;
  /** Opens it for `COPY` and not for transactions, since the driver cannot stream on a pipelined connection. */
  copies?: boolean;
  /** Scales every limit on how long the server and this process wait for each other. */
  silenceMs?: number;
}

/** Rows are plain JSON: moments are ISO text, dates are `2026-04-02`, decimals are text and ids are numbers. */
const PARSERS = new Map<number, (text: string) => unknown>([
  [types.builtins.INT8, Number],
  [types.builtins.DATE, String],
  [
    types.builtins.TIMESTAMPTZ,
    (text): string => `${text.slice(0, 10)}T${text.slice(11, 19)}.${text.slice(20, -3).padEnd(3, '0').slice(0, 3)}Z`,
  ],
]);

const plainTypes: CustomTypesConfig = {
  getTypeParser: ((id: number): unknown => PARSERS.get(id) ?? types.getTypeParser(id)) as typeof types.getTypeParser,
};

class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string, customName: string | undefined): string {
    return customName ?? property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  }
}

/** One service's schema. Unqualified table names mean its own. */
export class Database implements Queryable {
  readonly source: DataSource;
  readonly session: Session;
  readonly replicas: Replicas;
  readonly schema: string;
  readonly limits: TimeLimits;
  readonly health: Health;
  private readonly watch: SilenceWatch;
  private readonly copies: boolean;
  /** The writer's own connection, so that no number of slow reads can hold up a posting. */
  private readonly writing: Pool;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private readonly tables = new Map<Entity, Table<object>>();

  constructor(options: DatabaseOptions) {
    const {
      url,
      schema,
      poolSize,
      entities,
      migrations,
      log,
      copies = false,
      silenceMs = DEFAULT_SILENCE_MS,
    } = options;
    const limits = timeLimits(silenceMs);
    const unwatched: ConnectionConfig = {
      connectionString: url,
      application_name: `tallyhouse-${schema}`,
      keepAlive: true,
      keepAliveInitialDelayMillis: silenceMs,
      types: plainTypes,
      schema,
      limits,
    };
    const config: ConnectionConfig = {
      ...unwatched,
      onOpen: (connection) => {
        this.watch.add(connection);
        if (connection.isRetired) this.health.noteRefusal(READ_ONLY);
      },
      onRefusal: (code) => {
        this.health.noteRefusal(code);
        if (code === READ_ONLY) this.watch.renew();
      },
    };
    const pooled: PoolConfig = {
      ...config,
      // The pool gives its own options to each connection that it makes.
      Client: Connection as unknown as PoolConfig['Client'],
      pipeline: !copies,
      connectionTimeoutMillis: limits.connectMs,
      idleTimeoutMillis: 60_000,
    };
    const poolErrorHandler = (error: unknown): void => log.debug({ err: error }, 'idle database connection lost');
    this.writing = new Pool({ ...pooled, max: 1 }).on('error', poolErrorHandler);
    this.schema = schema;
    this.limits = limits;
    this.copies = copies;
    this.watch = new SilenceWatch(unwatched, log);
    this.health = new Health(limits, { heartbeat: () => this.session.heartbeat(), claimRoom: () => this.claimRoom() });
    this.session = new Session(config, log);
    this.replicas = new Replicas(this.session, this.scoped('replica'));
    this.source = new DataSource({
      type: 'postgres',
      url,
      schema,
      entities,
      migrations,
      poolSize: poolSize - 1,
      namingStrategy: new SnakeCaseColumns(),
      installExtensions: false,
      poolErrorHandler,
      extra: pooled,
    });
  }

  private get pool(): Pool {
    return (this.source.driver as PostgresDriver).master as Pool;
  }

  async connect(): Promise<void> {
    // A copy goes at the pace of its file, so its pauses say nothing about the server.
    if (!this.copies) this.watch.start();
    await this.source.initialize();
    for (const pool of [this.pool, this.writing])
      pool.on('release', (_, client) => void (connectionOf(client).isRetired && connectionOf(client).end()));
    this.writing.on('acquire', (client) => this.health.writers.add(connectionOf(client)));
    this.writing.on('release', (_, client) => this.health.writers.delete(connectionOf(client)));
    await requireFitServer(this);
    const known = this.source.migrations.map(({ name }) => name);
    if (!this.copies) await requireKnownSchema(this, this.schema, known);
  }

  async createSchema(): Promise<void> {
    await this.query(
      `SELECT pg_advisory_xact_lock(hashtext('tallyhouse:setup'));
      CREATE EXTENSION IF NOT EXISTS pg_trgm SCHEMA public; CREATE SCHEMA IF NOT EXISTS ${this.schema}`,
    ).catch((error: unknown) => {
      if (codeOf(error) !== READ_ONLY) throw error;
      throw new SetupError('The database is read-only, as a standby is. Set DATABASE_URL to the primary.');
    });
  }

  /** Replicas that start together take turns, and all but the first find nothing to do. Returns what it applied. */
  async migrate(): Promise<string[]> {
    await this.createSchema();
    return this.transaction(async (tx) => {
      await tx.script(`SET LOCAL idle_in_transaction_session_timeout = 0; ${this.lock('migrate')}`);
      const runner = this.source.createQueryRunner();
      const limitSilence = (ms: number): Promise<unknown> =>
        runner.query(`SET idle_in_transaction_session_timeout = ${ms}`);
      try {
        // Other services that start in this process can keep it busy for long.
        await limitSilence(0);
        const executor = Object.assign(new MigrationExecutor(this.source, runner), { transaction: 'each' as const });
        const applied = await executor.executePendingMigrations();
        await limitSilence(this.limits.frozenMs);
        return applied.map(({ name }) => name);
      } finally {
        await runner.release();
      }
    });
  }

  table<Row extends object>(entity: Entity<Row>): Table<Row> {
    return entryOf(this.tables, entity, () => new Table(this.source.getMetadata(entity)));
  }

  /** A name for a lock or channel of this service alone. */
  scoped(name: string): string {
    return `${this.schema}:${name}`;
  }

  /** SQL that waits for one of this service's locks and holds it until the transaction ends. */
  lock(name: string): string {
    return `SELECT pg_advisory_xact_lock(hashtext('${this.scoped(name)}'));`;
  }

  async query<Row>(sql: string, values: readonly unknown[] = []): Promise<Row[]> {
    return (await this.pool.query(sql, [...values])).rows as Row[];
  }

  /** How many connections there are for reading. */
  get readers(): number {
    return this.pool.options.max;
  }

  /** The database as one request may use it. */
  watchedBy(watch: Watch): Reads {
    return watchedReads(this, this.pool, watch);
  }

  /** `afterBegin` is SQL to follow `BEGIN`. `body` starts at once, so that its first statements share their round trip. */
  transaction<Result>(body: TransactionBody<Result>, afterBegin = ''): Promise<Result> {
    return transact(this.pool, body, afterBegin);
  }

  /**
   * A sole turn: a transaction as the service's only writer, across all replicas. What it reads stays true, and nothing
   * can deadlock. The turn has come once `body` has the answer to its first statement.
   */
  exclusively<Result>(body: TransactionBody<Result>, afterBegin = ''): Promise<Result> {
    return this.inTurn(body, `${this.lock('write')} ${afterBegin}`);
  }

  /**
   * A transaction beside other replicas' shared turns, but never beside a sole turn. Any failure but an outage gives
   * null: nothing has changed, and the work is for a sole turn.
   */
  sharing<Result>(body: (tx: Transaction, shared: SharedTurn) => Promise<Result>): Promise<Result | null> {
    const locking = `SELECT pg_advisory_xact_lock_shared(hashtext('${this.scoped('write')}'));`;
    return this.inTurn((tx) => body(tx, new SharedTurn(tx, this.session, this.schema)), locking).catch(
      (error: Error) => (isOutage(error) ? Promise.reject(error) : null),
    );
  }

  async close(): Promise<void> {
    // A silent server never answers a goodbye.
    await Promise.race([this.disconnect(), sleep(this.limits.leaseMs, null, { ref: false })]).finally(() =>
      this.watch.stop(),
    );
  }

  private inTurn<Result>(body: TransactionBody<Result>, locking: string): Promise<Result> {
    // Prepared plans outlive the small tables that they were made for, and every look-up here has an index.
    const afterBegin = `SET LOCAL enable_seqscan = off; ${locking}`;
    // The pool's own queue would give up on a turn that is long in coming.
    const turn = this.lastTurn.then(() => transact(this.writing, body, afterBegin));
    this.lastTurn = turn.then(
      () => this.health.noteTurn(),
      (error: unknown) => this.health.noteTurn(error),
    );
    return turn;
  }

  /** Stores a megabyte, and takes it back. */
  private claimRoom(): Promise<unknown> {
    return this.query(
      `BEGIN; CREATE TABLE room_probe AS SELECT repeat('x', 1000) FROM generate_series(1, 1000); ROLLBACK`,
    );
  }

  private async disconnect(): Promise<void> {
    await this.session.close();
    if (!this.writing.ending) await this.writing.end();
    if (this.source.isInitialized) await this.source.destroy();
  }
}

const connectionOf = (client: PoolClient): Connection => client as unknown as Connection;
