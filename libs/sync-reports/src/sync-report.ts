import type { Statement } from '@tallyhouse/database';
import { type Instant, groupBy } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';

export const NOT_SYNCED = '##crStatusNotPushed';

export const SYNC_STATUSES = {
  '##crStatusSkipped': 'Excluded from syncing',
  '##crStatusError': 'Has error',
  [NOT_SYNCED]: 'Not synced',
  '##crStatusPartiallySynced': 'Partially synced',
  '##crStatusPushed': 'Synced',
} as const;
export type SyncStatus = keyof typeof SYNC_STATUSES;

/** What one integration last said about one document. */
export interface SyncReport {
  document: number;
  integration: number;
  status: SyncStatus;
  externalId: string | null;
  syncedAt: Instant | null;
  errorMessage: string | null;
  errorAt: Instant | null;
  reportedAt: Instant;
  reportedBy: number;
}

/** The last error, sync and external id outlast reports that bring none. */
export function saveReport(kind: string, report: SyncReport): Statement {
  const { document, integration, status, externalId, syncedAt, errorMessage, errorAt, reportedAt, reportedBy } = report;
  return {
    sql: `INSERT INTO sync_report AS r
        (kind, document, integration, status, external_id, synced_at, error_message, error_at, reported_at, reported_by)
      VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)
      ON CONFLICT (kind, document, integration) DO UPDATE SET
        status = excluded.status,
        external_id = coalesce(excluded.external_id, r.external_id),
        synced_at = coalesce(excluded.synced_at, r.synced_at),
        error_message = CASE WHEN excluded.error_at IS NULL THEN r.error_message ELSE excluded.error_message END,
        error_at = coalesce(excluded.error_at, r.error_at),
        reported_at = excluded.reported_at,
        reported_by = excluded.reported_by,
        turn = excluded.turn`,
    values: [kind, document, integration, status, externalId, syncedAt, errorMessage, errorAt, reportedAt, reportedBy],
  };
}

/** A document's reports, newest first. */
export async function reportsOf(kind: string, seq: number, context: Context): Promise<SyncReport[]> {
  const found = await context.load(`syncReports:${kind}`, seq, async (seqs) => {
    const reports = await context.database.query<SyncReport>(
      `SELECT document, integration, status, external_id AS "externalId", synced_at AS "syncedAt",
         error_message AS "errorMessage", error_at AS "errorAt", reported_at AS "reportedAt", reported_by AS "reportedBy"
       FROM sync_report WHERE kind = $1 AND document = ANY($2) ORDER BY turn DESC`,
      [kind, seqs],
    );
    return groupBy(reports, ({ document }) => document);
  });
  return found ?? [];
}
