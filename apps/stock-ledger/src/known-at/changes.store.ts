import type { Queryable } from '@tallyhouse/database';
import type { Decimal, DocumentRef, Instant } from '@tallyhouse/domain';
import { Purpose } from '../entry/codes';
import { changeOf } from '../journal/journal.entity';
import type { Viewpoint } from './known-at';
import { isLateLine, lateFacts } from './late-facts';

export const CHANGE_KINDS = {
  POSTED: 'Entered',
  CANCELED: 'Canceled',
  REPRICED: 'Repriced',
  RESTATED: 'Restated',
  RECOSTED: 'Recosted',
};

/** What one action did to one document. */
export interface Change {
  document: DocumentRef;
  description: string;
  kind: keyof typeof CHANGE_KINDS;
  at: Instant;
  stamp: Instant;
  author: number | null;
  units: Decimal;
  value: Decimal;
  workInProgress: Decimal;
  /** The part of the last two that comes from recosting other documents. */
  recosting: Decimal;
}

/** The late facts, by posting and batch. What the ledger did on its own account is a restatement, and never a batch's first cause. */
const CAUSES = `
  facts AS (${lateFacts('$1', '$2')}),
  causes AS (
    SELECT f.*, p.at, CASE WHEN f.fact <> 'POSTED' THEN f.fact WHEN p.purpose = '${Purpose.lateCost}' THEN 'REPRICED' WHEN p.purpose = '${Purpose.callOff}' THEN 'CANCELED'
      WHEN p.purpose IN ('${Purpose.correction}', '${Purpose.caseOpening}') THEN 'RESTATED' ELSE f.fact END AS kind
    FROM (SELECT posting, stamp, min(kind) AS fact, min(author) AS author, sum(units) AS units, array_agg(DISTINCT product) AS products FROM facts GROUP BY 1, 2) f
    JOIN posting p ON p.id = f.posting),
  firsts AS (
    SELECT DISTINCT ON (stamp) stamp, posting, author, count(*) FILTER (WHERE kind <> 'RESTATED') OVER (PARTITION BY stamp) AS rivals
    FROM causes ORDER BY stamp, kind = 'RESTATED', at, posting)`;

/**
 * Each late journal line, with the posting that caused it. A line of a posting that did not itself change was recosted by
 * something in its batch: the earliest change to one of its products, or else the batch's earliest.
 */
const EFFECTS = `
  lines AS (
    SELECT l.*, c.posting IS NULL AS recosted, f.posting AS first, f.rivals FROM (
      SELECT posting, recorded_at AS stamp, sum(${changeOf('inventory')}) AS value, sum(${changeOf('workInProgress')}) AS wip
      FROM journal t WHERE t.at <= $1 AND t.posting IS NOT NULL AND ${isLateLine('$2')} GROUP BY 1, 2
    ) l LEFT JOIN causes c USING (posting, stamp) LEFT JOIN firsts f USING (stamp)),
  by_product AS (
    SELECT DISTINCT ON (stamp, product) stamp, product, posting FROM causes, unnest(products) product
    WHERE kind <> 'RESTATED' ORDER BY stamp, product, at, posting),
  nearest AS (
    SELECT l.posting, l.stamp, min(b.posting) AS cause FROM lines l JOIN entry e USING (posting) JOIN by_product b USING (stamp, product)
    WHERE l.recosted AND l.rivals > 1 GROUP BY 1, 2),
  effects AS (
    SELECT CASE WHEN recosted THEN coalesce(n.cause, first, posting) ELSE posting END AS posting, stamp, sum(value) AS value, sum(wip) AS wip,
      sum(value + wip) FILTER (WHERE recosted) AS recosting
    FROM lines LEFT JOIN nearest n USING (posting, stamp) GROUP BY 1, 2)`;

const CHANGES = `WITH ${CAUSES}, ${EFFECTS}
  SELECT * FROM (
    SELECT p.document, coalesce(c.kind, 'RECOSTED') AS kind, stamp, min(coalesce(c.author, f.author)) AS author,
      coalesce(min(p.at) FILTER (WHERE p.purpose = '${Purpose.lateCost}'), min(p.at)) AS at,
      (array_agg(p.description ORDER BY p.id DESC))[1] AS description, min(p.id) AS posting,
      coalesce(sum(c.units), 0) AS units, coalesce(sum(x.value), 0) AS value, coalesce(sum(x.wip), 0) AS "workInProgress",
      coalesce(sum(x.recosting), 0) AS recosting
    FROM causes c FULL JOIN effects x USING (posting, stamp) LEFT JOIN firsts f USING (stamp)
    JOIN posting p ON p.id = coalesce(c.posting, x.posting) GROUP BY 1, 2, 3
  ) changes WHERE kind <> 'RESTATED' OR units <> 0 OR value <> 0 OR "workInProgress" <> 0
  ORDER BY stamp, kind = 'RESTATED', posting LIMIT $3`;

/** Oldest first. */
export const loadChanges = (db: Queryable, { asOf, knownAt }: Viewpoint, most: number): Promise<Change[]> =>
  db.query<Change>(CHANGES, [asOf, knownAt, most]);
