import { type DirectoryChange, type DirectoryOwner, OWNER_OF } from '@tallyhouse/contracts';
import type { Queryable, Statement } from '@tallyhouse/database';

export function saveChanges(changes: readonly DirectoryChange[]): Statement {
  const newest = new Map(changes.map((change) => [`${change.record.kind}/${change.record.key}`, change]));
  const rows = [...newest.values()].map(({ revision, record }) => ({ owner: OWNER_OF[record.kind], revision, record }));
  return {
    sql: `INSERT INTO directory (kind, key, owner, revision, record)
      SELECT record->>'kind', (record->>'key')::integer, owner, revision, record
      FROM jsonb_to_recordset($1) AS change (owner text, revision bigint, record jsonb)
      ON CONFLICT (kind, key) DO UPDATE SET revision = excluded.revision, record = excluded.record
      WHERE directory.revision < excluded.revision`,
    values: [JSON.stringify(rows)],
  };
}

export function changesAfter(
  db: Queryable,
  owner: DirectoryOwner,
  after: number,
  limit: number,
): Promise<DirectoryChange[]> {
  return db.query(
    'SELECT revision, record FROM directory WHERE owner = $1 AND revision > $2 ORDER BY revision LIMIT $3',
    [owner, after, limit],
  );
}

export async function lastRevision(db: Queryable, owner: DirectoryOwner): Promise<number> {
  const [row] = await db.query<{ last: number | null }>(
    'SELECT max(revision) AS last FROM directory WHERE owner = $1',
    [owner],
  );
  return row?.last ?? 0;
}
