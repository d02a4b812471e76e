import type { Database } from '@tallyhouse/database';
import type { Instant } from '@tallyhouse/domain';
import { type AnyDayTotals, ONE_SNAPSHOT } from './day-totals';

const TODAY = `date_trunc('day', now())`;

/** Forgetting and keeping take turns, so that no day is kept from rows that a forgotten change has outdated. */
const turnOf = (database: Database): string => database.lock('day-totals');

/** Empties `changed_day`, and drops the totals of the days that it listed. Gives those that are in the past. */
export async function forgetChangedDays(database: Database, all: readonly AnyDayTotals[]): Promise<Instant[]> {
  const drops = all.map(({ spec }, i) => `drop${i} AS (DELETE FROM ${spec.table} WHERE day IN (TABLE changed))`);
  const days = await database.transaction(
    (tx) =>
      tx.query<{ day: Instant }>(
        `WITH changed AS (DELETE FROM changed_day RETURNING day), ${drops.join(', ')}
         SELECT DISTINCT day FROM changed WHERE day < ${TODAY}`,
      ),
    turnOf(database),
  );
  return days.map(({ day }) => day);
}

/** The past days that have rows and no totals, newest first. It takes one look-up for each day of the history. */
export async function daysToKeep(database: Database, { spec }: AnyDayTotals): Promise<Instant[]> {
  const days = await database.query<{ day: Instant }>(
    `WITH RECURSIVE busy AS (
       SELECT date_trunc('day', ${spec.firstFrom(`'-infinity'`)}) AS day
       UNION ALL
       SELECT date_trunc('day', ${spec.firstFrom(`busy.day + interval '1 day'`)}) FROM busy WHERE day < ${TODAY}
     ) SELECT day FROM busy WHERE day < ${TODAY} EXCEPT SELECT day FROM ${spec.table} ORDER BY 1 DESC`,
  );
  return days.map(({ day }) => day);
}

export async function keepDay(database: Database, totals: AnyDayTotals, day: Instant): Promise<void> {
  const { table, keys, amounts, neverKept } = totals.spec;
  const mayBeKept = neverKept
    ? `NOT EXISTS (SELECT FROM (${neverKept}) n WHERE at >= $1 AND at < $1 + interval '1 day')`
    : 'true';
  await database.transaction(
    (tx) =>
      tx.query(
        `INSERT INTO ${table} (day, ${[...keys, ...amounts].join(', ')})
         SELECT $1::timestamptz, * FROM (${totals.arraysOf('$1::timestamptz')}) arrays WHERE ${mayBeKept}
         ON CONFLICT (day) DO NOTHING`,
        [day],
      ),
    `SET LOCAL plan_cache_mode = force_custom_plan; SET LOCAL max_parallel_workers_per_gather = 0; ${turnOf(database)}`,
  );
}

/** The days whose totals are in use and differ from their source. With `mend`, they are dropped, to be added up again. */
export async function wrongDays(database: Database, totals: AnyDayTotals, mend: boolean): Promise<Instant[]> {
  const { table, keys, amounts } = totals.spec;
  const row = (alias: string): string => `(${[...keys, ...amounts].map((name) => `${alias}.${name}`).join(', ')})`;
  const wrong = await database.transaction(
    (tx) =>
      tx.query<{ day: Instant }>(
        `SELECT kept.day FROM ${table} kept, LATERAL (${totals.arraysOf('kept.day')}) due
         WHERE kept.day NOT IN (TABLE changed_day) AND ${row('kept')} IS DISTINCT FROM ${row('due')} ORDER BY 1`,
      ),
    ONE_SNAPSHOT,
  );
  const days = wrong.map(({ day }) => day);
  if (mend) await database.query('INSERT INTO changed_day SELECT unnest($1::timestamptz[])', [days]);
  return days;
}
