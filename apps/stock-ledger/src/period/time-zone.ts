import { field, objectType } from '@tallyhouse/collections';
import type { Queryable } from '@tallyhouse/database';
import { invalid, isTimeZone, present } from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, described } from '@tallyhouse/graph';
import { isLivePosting } from '../entry/codes';

interface Effect {
  postings: number;
  lockedPostings: number;
}

/** A locked period is all up to the lock, and also each month within that, since those have been reported. */
export async function timeZoneEffect(db: Queryable, from: string, to: string): Promise<Effect> {
  const [effect] = await db.query<Effect>(
    `SELECT count(*) AS postings, count(*) FILTER (WHERE least(was, will) <= through
         AND (greatest(was, will) > through OR date_trunc('month', was) <> date_trunc('month', will))) AS "lockedPostings"
     FROM (SELECT (at AT TIME ZONE $1)::date AS was, (at AT TIME ZONE $2)::date AS will FROM posting p WHERE ${isLivePosting('p.id')}) days
     LEFT JOIN (SELECT through FROM period_lock ORDER BY seq DESC LIMIT 1) l ON true WHERE was <> will`,
    [from, to],
  );
  return present(effect, 'a count');
}

export const timeZoneChangeType = objectType<Effect>(
  'TimeZoneChange',
  'What another time zone would do to the books.',
  {
    postings: field.plain('Int', 'Postings', 'The postings that would fall on another day.'),
    lockedPostings: field.plain(
      'Int',
      'Locked postings',
      'Those that would move into or out of a locked month, or across the lock. With any, the change is refused.',
    ),
  },
);

async function preview(args: Args, { database, calendar }: Context): Promise<Effect> {
  const zone = String(args['timeZone']);
  const [known] = isTimeZone(zone)
    ? await database.query('SELECT FROM pg_timezone_names WHERE lower(name) = lower($1)', [zone])
    : [];
  if (!known) throw invalid(`"${zone.slice(0, 100)}" is not a time zone. Write one like Europe/London or UTC.`);
  return timeZoneEffect(database, calendar.timeZone, zone);
}

export const timeZoneChangePart: GraphPart = {
  definitions: [],
  queries: [
    described(
      "What changing the company's time zone would do. It changes nothing.",
      `timeZoneChange(${described('The new zone, such as Europe/London.', 'timeZone: String!')}): TimeZoneChange`,
    ),
  ],
  resolvers: { Query: { timeZoneChange: (_: unknown, args: Args, context: Context) => preview(args, context) } },
};
