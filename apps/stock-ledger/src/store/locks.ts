import type { Database, Queryable } from '@tallyhouse/database';

/** Held by one replica's slow lane through all the transactions of an attempt. */
export const ATTEMPT = 'slow-lane-attempt';
/** Held by the slow lane while it works beside the writer. */
export const SLOW_LANE = 'slow-lane';
/** While there are several writers, it is held from a batch's first journal line to its commit. */
export const COMMIT_ORDER = 'commit-order';

/** The name that a shared turn locks before it reads a product. A document's name is its reference. */
export const productLock = (product: number): string => `#${product}`;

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
