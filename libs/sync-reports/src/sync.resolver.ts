import type { Type } from '@nestjs/common';
import { Resolver } from '@nestjs/graphql';
import { idOf, invalid, notFound } from '@tallyhouse/domain';
import { type Context, type Infer, allRead, input } from '@tallyhouse/graph';
import { type Decide, type DocumentType, Write, nounOf } from '@tallyhouse/write-path';
import { NOT_SYNCED, type SyncStatus, saveReport } from './sync-report';

const OUTCOMES = {
  SYNCED: 'The other system has all of it.',
  PARTIALLY_SYNCED: 'The other system has some of it.',
  SKIPPED: 'The other system does not want it.',
  FAILED: 'The other system could not take it.',
  NOT_SYNCED: 'It is to be sent again.',
};

const STATUS_OF: Record<keyof typeof OUTCOMES, SyncStatus> = {
  SYNCED: '##crStatusPushed',
  PARTIALLY_SYNCED: '##crStatusPartiallySynced',
  SKIPPED: '##crStatusSkipped',
  FAILED: '##crStatusError',
  NOT_SYNCED,
};

const reportInput = input.mutation('SyncReportInput', 'What became of a document in another system.', {
  id: input.reference("The document's URL or id."),
  integration: input.reference("The integration's URL, id or name."),
  status: input.choice('SyncOutcome', 'How far it got.', OUTCOMES),
  error: input.name('What went wrong. Only with FAILED or PARTIALLY_SYNCED.', 2000).optional(),
  externalId: input.name("The document's id in the other system.", 200).optional(),
});
type ReportInput = Infer<typeof reportInput>;

function report(type: DocumentType, sent: ReportInput, { directory, database }: Context): Decide {
  const { id: reference, integration: reporter, status, error, externalId, ...unread } = sent;
  allRead(unread);
  const integration = directory.integrations.resolve(reporter, 'integration').key;
  if (error && status !== 'FAILED' && status !== 'PARTIALLY_SYNCED')
    throw invalid('Only a FAILED or PARTIALLY_SYNCED report has an error. Leave it out.', 'error');
  const id = idOf(type.kind, reference);
  const { name } = database.table(type.entity);
  return async (write) => {
    const [row] = await write.query<{ seq: number }>(`SELECT seq FROM "${name}" WHERE id = $1`, [id]);
    if (!row) throw notFound(nounOf(type), id, 'id');
    const { at, user } = write.stamp;
    const statement = saveReport(type.kind, {
      document: row.seq,
      integration,
      status: STATUS_OF[status],
      externalId: externalId ?? null,
      syncedAt: status === 'SYNCED' ? at : null,
      errorMessage: error ?? null,
      errorAt: error || status === 'FAILED' ? at : null,
      reportedAt: at,
      reportedBy: user,
    });
    return { saves: [], statements: [statement], objects: [write.object(type, id)] };
  };
}

/** Gives `<kind>SyncReport` and its bulk form. List it in the module's `providers`, and `syncMigration` in its migrations. */
export function syncResolver(type: DocumentType): Type {
  @Resolver()
  class SyncResolver {}

  const name = `${type.kind}SyncReport`;
  const method: PropertyDescriptor = {
    value: (sent: ReportInput, context: Context): Decide => report(type, sent, context),
  };
  const about = `Records what became of a ${type.kind} in another system. The ${type.kind} itself does not change.`;
  Write({ about, input: reportInput, bulk: true })(SyncResolver.prototype, name, method);
  Object.defineProperty(SyncResolver.prototype, name, method);
  return SyncResolver;
}
