import { randomUUID } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import type { Database } from '@tallyhouse/database';
import { type Lifetime, type Settings, SetupError } from '@tallyhouse/service';
import type { PoolClient } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { type Migration, MigrationExecutor } from 'typeorm';
import { connectTo } from '../on-database';
import { BackupReader, type Contents } from './backup-file';
import { columnList, longConnection, qualified } from './copying';

/** Fills an empty database from a backup, and brings it up to this version. Nothing is committed until all is in. */
export async function restore(
  file: string,
  settings: Settings,
  lifetime: Lifetime,
): Promise<{ takenAt: string; rows: number }> {
  const reader = new BackupReader(file);
  const { takenAt, services } = await reader.header();
  const targets = [];
  for (const contents of services) {
    const database = await connectTo(contents.service, settings, lifetime, { copies: true });
    await requireRestorable(database, contents);
    targets.push({ contents, database });
  }
  for (const { database } of targets) await database.createSchema();

  const epoch = randomUUID();
  const clients = [];
  let rows = 0;
  for (const { contents, database } of targets) {
    const { runner, client } = await longConnection(database);
    clients.push(client);
    await client.query(`BEGIN; ${database.lock('migrate')}`);
    const executor = new MigrationExecutor(database.source, runner);
    const migrations = await executor.getPendingMigrations();
    const byName = (name: string): Migration[] => migrations.filter((migration) => migration.name === name);
    for (const migration of contents.migrations.flatMap(byName)) await executor.executeMigration(migration);
    rows += await load(client, database.schema, contents, reader);
    for (const migration of migrations)
      if (!contents.migrations.includes(migration.name)) await executor.executeMigration(migration);
    await client.query('DELETE FROM history');
    await client.query('INSERT INTO history VALUES ($1)', [epoch]);
  }
  await reader.finish();
  for (const client of clients) await client.query('COMMIT');
  return { takenAt, rows };
}

async function requireRestorable(database: Database, { service, migrations }: Contents): Promise<void> {
  const known = database.source.migrations.map(({ name }) => name);
  const unknown = migrations.find((name) => !known.includes(name));
  if (unknown)
    throw new SetupError(
      `The backup is from a newer Tallyhouse (${service} has the migration ${unknown}). Upgrade, then restore.`,
    );
  if ((await database.query('SELECT FROM pg_tables WHERE schemaname = $1', [database.schema])).length)
    throw new SetupError(
      `This database is not empty: ${service} has tables in it. Restore into a new TALLYHOUSE_DATA_DIR or an empty database, before anything else starts on it.`,
    );
}

/** The rows were checked when they were first written, so triggers are off, and foreign keys are added afterwards. */
async function load(
  client: PoolClient,
  schema: string,
  { tables, sequences }: Contents,
  reader: BackupReader,
): Promise<number> {
  const { rows: guards } = await client.query<{ off: string; on: string }>(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS off,
            format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS on
     FROM pg_constraint WHERE connamespace = to_regnamespace($1) AND contype = 'f' AND conparentid = 0
     UNION ALL
     SELECT format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
            format('ALTER TABLE %s ENABLE %s TRIGGER %I', tgrelid::regclass, CASE tgenabled WHEN 'A' THEN 'ALWAYS' END, tgname)
     FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid
     WHERE relnamespace = to_regnamespace($1) AND NOT tgisinternal AND tgenabled IN ('O', 'A')`,
    [schema],
  );
  for (const { off } of guards) await client.query(off);
  let total = 0;
  for (const { name, columns } of tables) {
    const table = qualified(schema, name);
    // Migrations put first rows in some tables, and the backup has its own.
    await client.query(`TRUNCATE ${table}`);
    await pipeline(
      async function* () {
        for (let frame = await reader.frame(); ; frame = await reader.frame()) {
          if ('rows' in frame) return void (total += frame.rows);
          yield frame.text;
        }
      },
      client.query(copyFrom(`COPY ${table} (${columnList(columns)}) FROM STDIN`)),
    );
    await client.query(`ANALYZE ${table}`);
  }
  for (const { on } of guards) await client.query(on);
  for (const { name, value } of sequences)
    await client.query('SELECT setval($1, $2)', [qualified(schema, name), value]);
  return total;
}
