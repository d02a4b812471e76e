import { SetupError } from '@tallyhouse/domain';
import type { Queryable } from './transaction';

const OLDEST_VERSION = 16;

/** Refuses, by name, a server that would otherwise fail halfway through a migration. */
export async function requireFitServer(db: Queryable): Promise<void> {
  const [{ version, closed } = { version: 0, closed: null }] = await db.query<{
    version: number;
    closed: string | null;
  }>(
    `SELECT current_setting('server_version_num')::int AS version, (SELECT extnamespace::regnamespace::text
       FROM pg_extension WHERE extname = 'pg_trgm' AND NOT has_schema_privilege(extnamespace, 'USAGE')) AS closed`,
  );
  const major = Math.floor(version / 10_000);
  if (major < OLDEST_VERSION)
    throw new SetupError(
      `The database is PostgreSQL ${major}, and Tallyhouse needs ${OLDEST_VERSION} or later. Upgrade it, or set DATABASE_URL to another.`,
    );
  if (closed)
    throw new SetupError(
      `The extension pg_trgm is in the schema ${closed}, which this role may not use. Grant it USAGE on that schema.`,
    );
}

/** Code that is older than its tables would write rows that lack what the newer code relies on. */
export async function requireKnownSchema(db: Queryable, schema: string, known: unknown[]): Promise<void> {
  const table = `${schema}.migrations`;
  if (!(await db.query('SELECT WHERE to_regclass($1) IS NOT NULL', [table])).length) return;
  const [unknown] = await db.query<{ name: string }>(`SELECT name FROM ${table} WHERE name <> ALL($1)`, [known]);
  if (unknown)
    throw new SetupError(
      `The data is from a newer Tallyhouse (the schema ${schema} has the migration ${unknown.name}). Run that release or a later one, or restore a backup from before the upgrade.`,
    );
}
