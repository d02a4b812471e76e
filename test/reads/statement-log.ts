import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';
import type { Instance } from '../support/instance';

const PREFIX = '@@';
const ENTRY = /^(\S*) (LOG|DETAIL): {2}(?:statement|execute [^:]*|Parameters): (.*)/is;

export interface Statement {
  schema: string;
  /** With its parameters written in. */
  sql: string;
}

/** What the services really send, as the instance's own PostgreSQL logs it. */
export class StatementLog {
  private client!: Client;

  constructor(private readonly instance: Instance) {}

  async open() {
    this.client = new Client(this.instance.databaseUrl);
    await this.client.connect();
    await this.client.query('ANALYZE');
    await this.client.query(`ALTER SYSTEM SET log_line_prefix = '${PREFIX}%a '`);
    await this.client.query(`ALTER SYSTEM SET log_statement = 'all'`);
    await this.client.query('SELECT pg_reload_conf()');
  }

  async close() {
    await this.client.query('ALTER SYSTEM RESET ALL');
    await this.client.query('SELECT pg_reload_conf()');
    await this.client.end();
  }

  async during(work: () => Promise<unknown>) {
    const file = join(this.instance.dataDir, 'postgres.log');
    const start = readFileSync(file).length;
    await work();
    const statements: Statement[] = [];
    const latest = new Map<string, Statement>();
    for (const entry of `\n${readFileSync(file).subarray(start)}`.split(`\n${PREFIX}`)) {
      const [, application = '', level, text = ''] = ENTRY.exec(entry) ?? [];
      if (!application.startsWith('tallyhouse-')) continue;
      if (level === 'LOG') {
        const statement = { schema: application.replace('tallyhouse-', ''), sql: text };
        statements.push(statement);
        latest.set(application, statement);
      } else {
        const values = new Map(
          [...text.matchAll(/(\$\d+) = ('(?:[^']|'')*'|NULL)/g)].map(([, name, value]) => [name, value]),
        );
        const statement = latest.get(application)!;
        statement.sql = statement.sql.replace(/\$\d+/g, (name) => values.get(name) ?? name);
      }
    }
    return statements;
  }

  /** The steps of a plan when the planner shuns some methods, as it would for large tables. */
  async plan({ schema, sql }: Statement, shunned: string[]) {
    const settings = shunned.map((method) => `SET LOCAL enable_${method} = off;`).join(' ');
    const results: any = await this.client.query(
      `SET LOCAL search_path = ${schema}, public; SET LOCAL jit = off; ${settings} EXPLAIN (FORMAT JSON) ${sql}`,
    );
    const steps = (step: any): any[] => [step, ...(step.Plans ?? []).flatMap(steps)];
    return steps(results.at(-1).rows[0]['QUERY PLAN'][0].Plan);
  }
}
