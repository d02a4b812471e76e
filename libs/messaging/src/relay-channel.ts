import type { Database } from '@tallyhouse/database';

/** Names both the lock that makes one replica the relay, and the channel on which the others wake it. */
export const relayChannel = (database: Database): string => database.scoped('relay');

/** For rows that were put in the outbox outside a write's transaction, and would otherwise wait for the next sweep. */
export async function wakeRelay(database: Database): Promise<void> {
  await database.query(`SELECT pg_notify($1, '')`, [relayChannel(database)]);
}
