import { setImmediate as nextTurn } from 'node:timers/promises';
import { chunks } from '@tallyhouse/domain';
import { type PoolClient, Query, type QueryConfig } from 'pg';

export interface Queryable {
  query<Row>(sql: string, values?: readonly unknown[]): Promise<Row[]>;
}

export interface Statement {
  sql: string;
  values: readonly unknown[];
}

const ROWS_PER_PART = 1000;
const BREATH_MS = 200;
const MAX_PREPARED = 500;
const preparedNames = new Map<string, string>();

/** Statements on the write path repeat, so each connection parses them once. */
export function preparedName(sql: string): string | undefined {
  if (!preparedNames.has(sql) && preparedNames.size < MAX_PREPARED) preparedNames.set(sql, `s${preparedNames.size}`);
  return preparedNames.get(sql);
}

/**
 * Statements are pipelined: each is sent without waiting for the one before, and those made together share a round
 * trip. The first to fail fails all that follow, the commit included, so only reads need to be awaited.
 */
export class Transaction implements Queryable {
  private deferred: Statement[] = [];
  private failure: Error | null = null;
  private sentAt = 0;
  private preamble = '';
  private readonly onCommit: (() => void)[] = [];
  private readonly notices: string[] = [];

  constructor(private readonly client: PoolClient) {}

  /** Sees everything that was deferred before it. */
  async query<Row>(sql: string, values: readonly unknown[] = []): Promise<Row[]> {
    const rows: Row[] = [];
    await this.each<Row>(sql, values, (row) => rows.push(row));
    return rows;
  }

  /** As `query`, but hands over each row as it arrives, and keeps none. */
  each<Row>(sql: string, values: readonly unknown[], take?: (row: Row) => void): Promise<void> {
    this.flush();
    return this.send({ text: sql, values: [...values], name: preparedName(sql) }, take);
  }

  /** Several statements without parameters. */
  script(sql: string): Promise<void> {
    this.flush();
    return this.send({ text: sql });
  }

  /**
   * Queues an insert, update or delete. Those queued together run as one statement, which means that they do not see
   * each other, and that no two may change the same row.
   */
  defer(statement: Statement | null): void {
    if (statement) this.deferred.push(statement);
  }

  /** As `defer`, but many rows go in parts, so that PostgreSQL stores one part while the next is encoded. */
  async deferAll<Row>(rows: readonly Row[], statementOf: (part: Row[]) => Statement | null): Promise<void> {
    for (const part of chunks(rows, ROWS_PER_PART)) {
      this.defer(statementOf(part));
      if (part.length < ROWS_PER_PART) return;
      this.flush();
      await nextTurn();
    }
  }

  /**
   * Call between the pieces of a long computation. PostgreSQL ends a transaction that falls silent, which would
   * happen again on every attempt, and reads and heartbeats need their turn meanwhile.
   */
  async breathe(): Promise<void> {
    if (performance.now() - this.sentAt > BREATH_MS) await this.send({ text: 'SELECT' });
  }

  /** Puts off `sql`, such as a lock that others wait for, until the first deferred statement is sent. */
  beforeWriting(sql: string): void {
    this.preamble += sql;
  }

  afterCommit(action: () => void): void {
    this.onCommit.push(action);
  }

  /** Tells other replicas once the transaction commits. */
  notify(channel: string, payload = ''): void {
    const { client } = this;
    this.notices.push(`NOTIFY ${client.escapeIdentifier(channel)}, ${client.escapeLiteral(payload)};`);
  }

  /** Sends what is deferred, so that what is deferred next sees it. */
  flush(): void {
    if (!this.deferred.length) return;
    if (this.preamble) void this.send({ text: this.preamble });
    this.preamble = '';
    const values: unknown[] = [];
    const parts = this.deferred.map((statement, i) => {
      const offset = values.length;
      values.push(...statement.values);
      return `w${i} AS (${statement.sql.replace(/\$(\d+)/g, (_, n: string) => `$${Number(n) + offset}`)})`;
    });
    this.deferred = [];
    void this.each(`WITH ${parts.join(', ')} SELECT`, values);
  }

  async commit(): Promise<void> {
    await this.script(`${this.notices.join('')} COMMIT`);
    for (const action of this.onCommit) action();
  }

  private send<Row>(config: QueryConfig, take?: (row: Row) => void): Promise<void> {
    this.sentAt = performance.now();
    const answered = new Promise<void>((resolve, reject) => {
      // A value that cannot be encoded never reaches PostgreSQL, which would go on to commit the rest.
      if (this.failure) return reject(this.failure);
      const fail = (error: Error): void => reject((this.failure ??= error));
      const query = new Query(config);
      // After a failure, PostgreSQL rolls back on `COMMIT` and reports no error.
      query.on('error', fail).on('end', () => (this.failure ? reject(this.failure) : resolve()));
      query.on('row', (row) => {
        try {
          take?.(row as Row);
        } catch (error) {
          fail(error as Error);
        }
      });
      const { stream } = this.client.connection;
      stream.cork();
      process.nextTick(() => stream.uncork());
      this.client.query(query);
    });
    answered.catch(() => undefined);
    return answered;
  }
}

export type TransactionBody<Result> = (tx: Transaction) => Result | Promise<Result>;

/** Commits all that `body` does or, if it throws, none of it. */
export async function transact<Result>(
  pool: { connect(): Promise<PoolClient> },
  body: TransactionBody<Result>,
  afterBegin: string,
): Promise<Result> {
  const client = await pool.connect();
  const tx = new Transaction(client);
  let broken = false;
  try {
    void tx.script(`BEGIN; ${afterBegin}`);
    const result = await body(tx);
    await tx.commit();
    return result;
  } catch (error) {
    await client.query('ROLLBACK').catch(() => (broken = true));
    throw error;
  } finally {
    client.release(broken);
  }
}
