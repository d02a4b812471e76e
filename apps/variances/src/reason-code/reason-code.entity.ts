import { type DocumentType, StoredDocument } from '@tallyhouse/documents';
import { fold, invalid } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { Column, Entity } from 'typeorm';
import { TYPES, type VarianceType } from '../variance/variance.entity';

/** Its id is its name. */
@Entity('reason_code')
export class ReasonCode extends StoredDocument {
  /** The types that it is active for. */
  @Column('text', { array: true }) types!: VarianceType[];
}

export const reasonCodes: DocumentType<ReasonCode> = { kind: 'reasoncode', typename: 'ReasonCode', entity: ReasonCode };

/** All of them, read once per request. */
export async function loadReasonCodes(context: Context): Promise<ReasonCode[]> {
  const { database } = context;
  const found = await context.load('reasonCodes', 'all', async () => {
    const sql = `SELECT ${database.table(ReasonCode).select('t')} FROM reason_code t ORDER BY t.seq`;
    return new Map([['all', await database.query<ReasonCode>(sql)]]);
  });
  return found ?? [];
}

export function resolveReason(codes: ReasonCode[], name: string, type: VarianceType, path: string): string {
  const active = codes.filter(({ types }) => types.includes(type)).map(({ id }) => id);
  const reason = active.find((id) => fold(id) === fold(name));
  if (reason) return reason;
  throw invalid(
    `"${name}" is not a reason for a ${TYPES[type].toLowerCase()}. Add it with reasonCodeSet, or use one of: ${active.join(', ')}.`,
    path,
  );
}
