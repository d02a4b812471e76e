import type { Queryable } from './transaction';

export const isUnknownTimeZone = (error: unknown): boolean =>
  error instanceof Error && 'code' in error && error.code === '22023' && error.message.includes('time zone');

/**
 * The name by which PostgreSQL knows a zone, or null. Node.js knows names that PostgreSQL has dropped, such as
 * `US/Pacific-New`, and also what they stand for.
 */
export async function nameInPostgres(db: Queryable, timeZone: string): Promise<string | null> {
  const meant = new Intl.DateTimeFormat('en-US', { timeZone }).resolvedOptions().timeZone;
  for (const name of new Set([timeZone, meant])) {
    try {
      await db.query('SELECT now() AT TIME ZONE $1', [name]);
      return name;
    } catch (error) {
      if (!isUnknownTimeZone(error)) throw error;
    }
  }
  return null;
}
