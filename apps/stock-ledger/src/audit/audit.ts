import type { Database, Queryable, Transaction } from '@tallyhouse/database';
import { type Decimal, type DocumentRef, groupBy } from '@tallyhouse/domain';
import type { LedgerEffect } from '@tallyhouse/write-path';
import { Purpose, StockType, TransactionType, isCalledOff, isLive, isLivePosting } from '../entry/codes';
import { awaitSlowLane } from '../store/locks';
import { auditBalances, auditCommitments } from './balance-audit';
import { CostAudit } from './cost-audit';
import type { Findings } from './findings';

export type { Findings };

async function audit(tx: Transaction, database: Database, findings: Findings, mend: boolean): Promise<void> {
  await auditBalances(tx, findings, mend);
  await auditCommitments(tx, findings, mend);
  await new CostAudit(tx, database, findings, mend).run();
}

const PATIENT = 'SET LOCAL idle_in_transaction_session_timeout = 0; SET LOCAL enable_seqscan = on';

/** Recomputes all that is derived, from one snapshot, while postings go on. */
export function verifyLedger(database: Database, findings: Findings): Promise<void> {
  return database.transaction(
    (tx) => audit(tx, database, findings, false),
    `SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY; ${PATIENT}`,
  );
}

/** As `verifyLedger`, and puts right what it finds. Postings wait meanwhile. The journal is only added to. */
export function rebuildLedger(database: Database, findings: Findings): Promise<void> {
  return database.exclusively(async (tx) => {
    await awaitSlowLane(tx, database);
    await tx.query('DELETE FROM stock_version');
    await audit(tx, database, findings, true);
    await tx.query(
      `INSERT INTO changed_document (document, kind)
       SELECT DISTINCT document, split_part(document, '/', 1) FROM posting WHERE type IN (${TransactionType.variance}, ${TransactionType.build})
       ON CONFLICT (document) DO UPDATE SET revision = excluded.revision`,
    );
  }, PATIENT);
}

/** What the ledger holds for these documents, in the terms that they can check. */
export async function ledgerEffectsOf(
  db: Queryable,
  documents: DocumentRef[],
): Promise<Map<DocumentRef, LedgerEffect>> {
  const rows = await db.query<{
    document: DocumentRef;
    part: 'moved' | 'ordered';
    product: number | null;
    units: Decimal;
  }>(
    `SELECT p.document, 'moved' AS part, e.product, sum(e.units) AS units
     FROM posting p LEFT JOIN entry e ON e.posting = p.id AND e.stock_type = ${StockType.onHand} AND NOT (e.type = ${TransactionType.transfer} AND e.units > 0) AND ${isLive('e')}
     WHERE p.document = ANY($1) AND p.purpose <> '${Purpose.caseOpening}' AND ${isLivePosting('p.id')} AND NOT ${isCalledOff('p.document')} GROUP BY 1, 3
     UNION ALL
     SELECT document, 'ordered', product, max(ordered) FROM commitment WHERE document = ANY($1) GROUP BY 1, 3`,
    [documents],
  );
  const byDocument = groupBy(rows, ({ document }) => document);
  return new Map(
    documents.map((document) => {
      const own = byDocument.get(document) ?? [];
      const units = (wanted: string): { product: number; units: Decimal }[] =>
        own.flatMap(({ part, product, units }) => (part === wanted && product !== null ? [{ product, units }] : []));
      return [
        document,
        { posted: own.some(({ part }) => part === 'moved'), moved: units('moved'), ordered: units('ordered') },
      ];
    }),
  );
}

/** Every document of one kind that has a live posting or a commitment. */
export async function documentsInLedger(db: Queryable, kind: string): Promise<DocumentRef[]> {
  const rows = await db.query<{ document: DocumentRef }>(
    `SELECT document FROM posting p WHERE starts_with(document, $1) AND ${isLivePosting('p.id')} UNION SELECT document FROM commitment WHERE starts_with(document, $1)`,
    [`${kind}/`],
  );
  return rows.map(({ document }) => document);
}
