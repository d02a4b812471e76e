import type { Context } from '@tallyhouse/graph';
import { ReasonCode } from './reason-code.entity';

/** All of them, read once per request. */
export async function loadReasonCodes(context: Context): Promise<ReasonCode[]> {
  const { database } = context;
  const found = await context.load('reasonCodes', 'all', async () => {
    const sql = `SELECT ${database.table(ReasonCode).select('t')} FROM reason_code t ORDER BY t.seq`;
    return new Map([['all', await database.query<ReasonCode>(sql)]]);
  });
  return found ?? [];
}
