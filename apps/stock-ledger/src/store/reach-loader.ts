import type { Queryable } from '@tallyhouse/database';
import { entryOf } from '@tallyhouse/domain';
import { FEEDS_SEVERAL, isLivePosting } from '../entry/codes';
import { type Position, byPosition } from '../entry/entry';

/** By product, the position from which its stored entries are costed again. */
export type Tails = Map<number, Position>;

/** SQL: the tails that `valuesOf` gives, as `s`. */
export const TAILS = 'unnest($1::integer[], $2::timestamptz[], $3::bigint[]) AS s (product, at, entry)';

export const valuesOf = (tails: Tails): unknown[] => [
  [...tails.keys()],
  [...tails.values()].map(({ at }) => at),
  [...tails.values()].map(({ id }) => id),
];

export function earliest(changes: Iterable<Position & { product: number }>): Tails {
  const tails: Tails = new Map();
  for (const change of changes) {
    const known = tails.get(change.product);
    if (!known || byPosition(change, known) < 0) tails.set(change.product, change);
  }
  return tails;
}

/** How far a change of costs goes. */
export interface Reach {
  tails: Tails;
  /** The products that each went into, within its tail. */
  feeds: Map<number, Set<number>>;
}

/** Follows builds into what they made, to any depth. */
export async function loadReach(db: Queryable, starts: Tails): Promise<Reach> {
  const reach: Reach = { tails: new Map(starts), feeds: new Map() };
  // Each round moves some product's start earlier, so even builds that feed each other come to an end.
  for (let round = starts; round.size;) {
    const rows = await db.query<Position & { component: number; product: number }>(
      `SELECT s.product AS component, e.* FROM ${TAILS}, LATERAL (
         SELECT DISTINCT ON (1) coalesce(o.product, e.feeds) AS product, e.at, e.id FROM (
           SELECT DISTINCT ON (feeds, several) feeds, CASE feeds WHEN ${FEEDS_SEVERAL} THEN posting END AS several, at, id FROM entry e
           WHERE feeds IS NOT NULL AND e.product = s.product AND (at, id) >= (s.at, s.entry) AND ${isLivePosting('e.posting', true)}
           ORDER BY feeds, several, at, id
         ) e LEFT JOIN LATERAL (SELECT DISTINCT product FROM entry WHERE posting = e.several AND rule = 'output') o ON true
         ORDER BY 1, e.at, e.id) e`,
      valuesOf(round),
    );
    for (const { component, product } of rows) entryOf(reach.feeds, component, () => new Set()).add(product);
    round = earliest(
      rows.filter(
        (row) => !reach.tails.has(row.product) || byPosition(row, reach.tails.get(row.product) as Position) < 0,
      ),
    );
    for (const [product, from] of round) reach.tails.set(product, from);
  }
  return reach;
}

/** The entries in these tails, counted no further than `most`. */
export async function lengthOf(db: Queryable, tails: Tails, most = Number.MAX_SAFE_INTEGER): Promise<number> {
  if (!tails.size) return 0;
  const [row] = await db.query<{ length: number }>(
    `SELECT count(*) AS length FROM (SELECT FROM ${TAILS}, LATERAL (
       SELECT FROM entry_cost c WHERE c.product = s.product AND (c.at, c.entry) >= (s.at, s.entry) OFFSET 0) c LIMIT $4) counted`,
    [...valuesOf(tails), most],
  );
  return row?.length ?? 0;
}
