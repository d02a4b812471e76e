import type { Database } from '@tallyhouse/database';
import { type PoolClient, escapeIdentifier } from 'pg';
import type { QueryRunner } from 'typeorm';

export const qualified = (schema: string, name: string): string =>
  `${escapeIdentifier(schema)}.${escapeIdentifier(name)}`;

export const columnList = (columns: string[]): string => columns.map(escapeIdentifier).join();

export interface LongConnection {
  runner: QueryRunner;
  client: PoolClient;
}

/** A connection whose transaction may wait for a slow disk or for other services. It ends with `database`. */
export async function longConnection(database: Database): Promise<LongConnection> {
  const runner = database.source.createQueryRunner();
  const client = (await runner.connect()) as PoolClient;
  await client.query('SET idle_in_transaction_session_timeout = 0; SET tcp_user_timeout = 0');
  return { runner, client };
}
