import { SERVICE_NAMES } from '@tallyhouse/contracts';
import { Client as Postgres } from 'pg';
import type { Instance } from './instance';
import { eventually } from './eventually';
import { sql } from './processes';

/** Rows of a table that every service has, such as `pending` or `outbox`. */
export async function rowsIn(instance: Instance, table: string, services: readonly string[] = SERVICE_NAMES) {
  const counts = services.map((service) => `(SELECT count(*) FROM ${service.replace('-', '_')}.${table})`);
  return Number((await sql(instance.databaseUrl, `SELECT ${counts.join(' + ')} AS total`))[0].total);
}

export const untilRows = (instance: Instance, table: string, wanted: (rows: number) => boolean) =>
  eventually(async () => {
    const rows = await rowsIn(instance, table);
    if (!wanted(rows)) throw new Error(`The services' ${table} tables hold ${rows} rows.`);
  });

export const untilSettled = (instance: Instance) => untilRows(instance, 'pending', (rows) => rows === 0);

/** Holds up every write to a table until the function that it returns is called. */
export async function lockTable(instance: Pick<Instance, 'databaseUrl'>, table: string) {
  const client = new Postgres(instance.databaseUrl).on('error', () => undefined);
  await client.connect();
  await client.query(`BEGIN; LOCK ${table} IN SHARE MODE`);
  return () => client.end();
}

/** Keeps the ledger from giving any verdict until the function that it returns is called. */
export const stallLedger = (instance: Instance) => lockTable(instance, 'stock_ledger.outbox');

/** The backends that wait for a table, once there is one. */
export const untilBlocked = (instance: Pick<Instance, 'databaseUrl'>) =>
  eventually(async () => {
    const blocked = await sql(instance.databaseUrl, `SELECT pid FROM pg_stat_activity WHERE wait_event = 'relation'`);
    if (!blocked.length) throw new Error('Nothing waits for a table.');
    return blocked;
  });
