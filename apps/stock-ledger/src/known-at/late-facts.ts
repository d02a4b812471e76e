import { StockType } from '../entry/codes';

// The ledger's facts are only ever added, each with the time that it was recorded. A fact is late if it could not yet be
// seen at `knownAt`. Every argument here is SQL.

const underWay = (knownAt: string): string =>
  `batch_span s WHERE tstzrange(s.began, s.ended) @> ${knownAt}::timestamptz`;

const beganUnderWay = (stamp: string, knownAt: string): string =>
  `${stamp} = ANY(ARRAY(SELECT s.began FROM ${underWay(knownAt)}))`;

/** `concerns` says whether the fact is about one of `s.products`. An index on `stamp` serves this. */
function isLateIf(concerns: string, stamp: string, knownAt: string): string {
  return `((${stamp} > ${knownAt} OR ${beganUnderWay(stamp, knownAt)})
    AND (${stamp} > ${knownAt} OR EXISTS (SELECT FROM ${underWay(knownAt)} AND s.began = ${stamp} AND ${concerns})))`;
}

/** A fact about entry `e`. */
export const isLate = (stamp: string, knownAt: string): string =>
  isLateIf('e.product = ANY(s.products)', stamp, knownAt);

/** Journal line `t`. */
export const isLateLine = (knownAt: string): string =>
  isLateIf(
    'EXISTS (SELECT FROM entry e WHERE e.posting = t.posting AND e.product = ANY(s.products))',
    't.recorded_at',
    knownAt,
  );

/** Entry `e` had been posted, and neither canceled nor withdrawn. It takes three look-ups, whatever the statistics say. */
export const wasLive = (knownAt: string): string =>
  `((SELECT NOT ${isLate('p.committed_at', knownAt)} FROM posting p WHERE p.id = e.posting)
    AND coalesce((SELECT ${isLate('x.at', knownAt)} FROM cancellation x WHERE x.posting = e.posting), true)
    AND coalesce((SELECT ${isLate('w.at', knownAt)} FROM withdrawal w WHERE w.entry = e.id), true))`;

/**
 * A row for each late fact about an entry dated through `asOf`, with its `kind`, its `stamp` and its `author`. `units` is
 * what it added to the units held. An entry that was withdrawn and then canceled with its posting leaves only once.
 */
export function lateFacts(asOf: string, knownAt: string): string {
  const facts = (kind: string, from: string, stamp: string, author: string, sign: string): string =>
    `SELECT '${kind}' AS kind, ${stamp} AS stamp, ${author} AS author, e.id, e.posting, e.at, e.product, e.location,
       CASE WHEN e.stock_type = ${StockType.workInProgress} THEN 0 ELSE e.units * (${sign}) END AS units
     FROM ${from} WHERE e.at <= ${asOf} AND ${isLate(stamp, knownAt)}`;
  const unlessWithdrawn = 'CASE WHEN EXISTS (SELECT FROM withdrawal w WHERE w.entry = e.id) THEN 0 ELSE -1 END';
  // A price that is booked on a later date bears on nothing before it.
  const isBooked = `(r.late IS NULL OR (r.late -> -1 ->> 'at')::timestamptz <= ${asOf})`;
  return [
    facts(
      'POSTED',
      `posting p JOIN entry e ON e.posting = p.id AND p.at <= ${asOf}`,
      'p.committed_at',
      'p.committed_by',
      '1',
    ),
    facts('CANCELED', 'cancellation x JOIN entry e ON e.posting = x.posting', 'x.at', 'x.canceled_by', unlessWithdrawn),
    facts('RESTATED', 'withdrawal w JOIN entry e ON e.id = w.entry', 'w.at', 'NULL::integer', '-1'),
    facts('REPRICED', `price_revision r JOIN entry e ON e.id = r.entry AND ${isBooked}`, 'r.at', 'r.revised_by', '0'),
  ].join(' UNION ALL ');
}
