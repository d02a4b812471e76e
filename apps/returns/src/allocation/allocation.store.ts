import type { Queryable } from '@tallyhouse/database';
import { groupBy, notFound } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import type { CurrentWrite } from '@tallyhouse/write-path';
import { Allocation } from './allocation.entity';

export function allocationsOf(db: Queryable, { database }: Context, sources: readonly string[]): Promise<Allocation[]> {
  return db.query(
    `SELECT ${database.table(Allocation).select('t')} FROM allocation t WHERE source = ANY($1) ORDER BY seq`,
    [sources],
  );
}

/** For reads: one statement serves a page of supplier returns. */
export async function loadAllocations(source: string, context: Context): Promise<Allocation[]> {
  const found = await context.load('allocationsOf', source as string | null, async (sources) =>
    groupBy(await allocationsOf(context.database, context, sources as string[]), (allocation) => allocation.source),
  );
  return found ?? [];
}

/** The id of the supplier return that has a return line. */
export async function returnOfLine(write: CurrentWrite, line: string, path: string): Promise<string> {
  const [row] = await write.query<{ id: string }>('SELECT id FROM purchase_return WHERE line_ids @> ARRAY[$1::text]', [
    line,
  ]);
  if (!row) throw notFound('return line', line, path);
  return row.id;
}

/** The id of the supplier return that an allocation line belongs to. */
export async function returnOfAllocationLine(write: CurrentWrite, line: string, path: string): Promise<string> {
  const [row] = await write.query<{ source: string }>(
    'SELECT source FROM allocation WHERE line_ids @> ARRAY[$1::text]',
    [line],
  );
  if (!row) throw notFound('allocation line', line, path);
  return row.source;
}
