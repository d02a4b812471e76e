import { SERVICE_NAMES, type ServiceName } from '@tallyhouse/contracts';
import { groupBy } from '@tallyhouse/domain';
import { type Lifetime, type Settings, SetupError } from '@tallyhouse/service';
import { type PoolClient, escapeIdentifier } from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { connectTo } from '../on-database';
import { type Contents, type Frame, writeBackup } from './backup-file';
import { columnList, longConnection, qualified } from './copying';

interface Source {
  service: ServiceName;
  schema: string;
  client: PoolClient;
}

/** Saves every service's tables as they were at one moment, and returns the number of rows. */
export async function backUp(file: string, settings: Settings, lifetime: Lifetime): Promise<number> {
  const sources = await takeSnapshot(settings, lifetime);
  const takenAt = new Date().toISOString();
  const parts: (Source & { contents: Contents })[] = [];
  for (const source of sources) parts.push({ ...source, contents: await contentsOf(source) });
  if (!parts.some(({ contents }) => contents.tables.length))
    throw new SetupError('This database holds no Tallyhouse data. Check DATABASE_URL.');

  let total = 0;
  async function* frames(): AsyncGenerator<Frame> {
    for (const { client, schema, contents } of parts)
      for (const { name, columns } of contents.tables) {
        const copy = client.query(copyTo(`COPY ${qualified(schema, name)} (${columnList(columns)}) TO STDOUT`));
        let rows = 0;
        for await (const text of copy.setEncoding('utf8') as AsyncIterable<string>) {
          rows += text.split('\n').length - 1;
          yield { text };
        }
        total += rows;
        yield { rows };
      }
  }
  const services = parts.map(({ contents }) => contents);
  await writeBackup(file, { format: 'tallyhouse-backup-1', takenAt, services }, frames(), lifetime);
  return total;
}

/**
 * Services that share a database share one snapshot. Separate databases are snapshotted while no message can be
 * added or dropped in any of them, so no service has acted on something that another's snapshot lacks.
 */
async function takeSnapshot(settings: Settings, lifetime: Lifetime): Promise<Source[]> {
  const servers = [];
  for (const services of groupBy([...SERVICE_NAMES], (service) => settings.databaseUrl(service)).values()) {
    const databases = await Promise.all(
      services.map((service) => connectTo(service, settings, lifetime, { copies: true })),
    );
    const [first] = databases as [(typeof databases)[number]];
    const schemas = databases.map(({ schema }) => schema);
    const tables = await first.query<{ name: string; carries: boolean }>(
      `SELECT format('%I.%I', schemaname, tablename) AS name, tablename IN ('outbox', 'sent') AS carries
       FROM pg_tables WHERE schemaname = ANY($1) ORDER BY 1`,
      [schemas],
    );
    const [{ client }, { client: gate }] = [await longConnection(first), await longConnection(first)];
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    // Taken before the snapshot, because TRUNCATE and ALTER would change even what a snapshot sees.
    if (tables.length) await client.query(`LOCK ${tables.map(({ name }) => name).join()} IN ACCESS SHARE MODE`);
    const sources = services.map((service, i) => ({ service, schema: schemas[i] as string, client }));
    servers.push({ client, gate, sources, queues: tables.filter(({ carries }) => carries).map(({ name }) => name) });
  }
  const gated = servers.length > 1 ? servers.filter(({ queues }) => queues.length) : [];
  for (const { gate, queues } of gated) await gate.query(`BEGIN; LOCK ${queues.join()} IN SHARE MODE`);
  for (const { client } of servers) await client.query('SELECT 1');
  for (const { gate } of gated) await gate.query('COMMIT');
  return servers.flatMap(({ sources }) => sources);
}

async function contentsOf({ service, schema, client }: Source): Promise<Contents> {
  const { rows: tables } = await client.query<Contents['tables'][number]>(
    `SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
     FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
     WHERE relnamespace = to_regnamespace($1) AND relkind = 'r' AND relpersistence = 'p'
       AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
     GROUP BY relname ORDER BY relname`,
    [schema],
  );
  const { rows: sequences } = await client.query<Contents['sequences'][number]>(
    'SELECT sequencename AS name, last_value::text AS value FROM pg_sequences WHERE schemaname = $1 AND last_value IS NOT NULL',
    [schema],
  );
  const applied = tables.some(({ name }) => name === 'migrations')
    ? (await client.query<{ name: string }>(`SELECT name FROM ${escapeIdentifier(schema)}.migrations ORDER BY id`)).rows
    : [];
  return { service, migrations: applied.map(({ name }) => name), tables, sequences };
}
