import type { PoolClient, QueryResult } from 'pg';

export interface Queryable {
  query<Row>(sql: string, values?: readonly unknown[]): Promise<Row[]>;
}

export interface Statement {
  sql: string;
  values: readonly unknown[];
}

const MAX_PREPARED = 500;
const preparedNames = new Map<string, string>();

/** Statements on the write path repeat, so each connection parses them once. */
export function preparedName(sql: string): string | undefined {
  if (!preparedNames.has(sql) && preparedNames.size < MAX_PREPARED) preparedNames.set(sql, `s${preparedNames.size}`);
  return preparedNames.get(sql);
}

export class Transaction implements Queryable {
  private deferred: Statement[] = [];
  private readonly onCommit: (() => void)[] = [];
  private readonly notices: string[] = [];

  constructor(private readonly client: PoolClient) {}

  /** Sees everything that was deferred before it. */
  async query<Row>(sql: string, values: readonly unknown[] = []): Promise<Row[]> {
    await this.flush();
    return (await this.client.query({ text: sql, values: [...values], name: preparedName(sql) })).rows as Row[];
  }

  /** Several statements without parameters in one round trip. Returns the last one's rows. */
  async script<Row>(sql: string): Promise<Row[]> {
    await this.flush();
    return ([await this.client.query(sql)].flat().at(-1) as QueryResult).rows as Row[];
  }

  /**
   * Queues an insert, update or delete. Those queued together run as one statement, which saves round trips but
   * means that they do not see each other, and that no two may change the same row.
   */
  defer(statement: Statement | null): void {
    if (statement) this.deferred.push(statement);
  }

  afterCommit(action: () => void): void {
    this.onCommit.push(action);
  }

  /** Tells other replicas once the transaction commits. */
  notify(channel: string, payload = ''): void {
    const { client } = this;
    this.notices.push(`NOTIFY ${client.escapeIdentifier(channel)}, ${client.escapeLiteral(payload)};`);
  }

  async flush(): Promise<void> {
    if (!this.deferred.length) return;
    const values: unknown[] = [];
    const parts = this.deferred.map((statement, i) => {
      const offset = values.length;
      values.push(...statement.values);
      return `w${i} AS (${statement.sql.replace(/\$(\d+)/g, (_, n: string) => `$${Number(n) + offset}`)})`;
    });
    this.deferred = [];
    await this.query(`WITH ${parts.join(', ')} SELECT`, values);
  }

  async commit(): Promise<void> {
    await this.script(`${this.notices.join('')} COMMIT`);
    for (const action of this.onCommit) action();
  }
}
