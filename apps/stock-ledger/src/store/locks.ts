import type { Database, Queryable } from '@tallyhouse/database';

/** Held by the slow lane while it works beside the writer. */
export const SLOW_LANE = 'slow-lane';
/** While the slow lane has work, it is held from a batch's first journal line to its commit. */
export const COMMIT_ORDER = 'commit-order';

/** For a turn of the writer that bears on every product, as the period lock does. It lasts until that turn ends. */
export async function awaitSlowLane(db: Queryable, database: Database): Promise<void> {
  await db.query(database.lock(SLOW_LANE));
}

/** As `awaitSlowLane`, but false at once if the lane is at work. */
export async function trySlowLane(db: Queryable, database: Database): Promise<boolean> {
  const [row] = await db.query<{ isFree: boolean }>('SELECT pg_try_advisory_xact_lock(hashtext($1)) AS "isFree"', [
    database.scoped(SLOW_LANE),
  ]);
  return !!row?.isFree;
}
