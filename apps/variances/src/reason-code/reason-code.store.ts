import { oncePerRequest } from '@tallyhouse/collections';
import type { Context } from '@tallyhouse/graph';
import { ReasonCode } from './reason-code.entity';

export function loadReasonCodes(context: Context): Promise<ReasonCode[]> {
  const { database } = context;
  return oncePerRequest(context, 'reasonCodes', () =>
    database.query(`SELECT ${database.table(ReasonCode).select('t')} FROM reason_code t ORDER BY t.seq`),
  );
}
