import { type Filter, type Options, filter } from '@tallyhouse/collections';
import { amongIds } from '@tallyhouse/document-fields';
import { fold, idOfDocument } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { loadReasonCodes } from '../reason-code/reason-code.store';
import { Variance } from './variance.entity';
import { DRAFTS_PER_QUESTION, rehearse } from './variance.rehearsal';

async function awaitingApproval(context: Context): Promise<string[]> {
  const { caller, database } = context;
  if (caller.company.approvalThreshold === null) return [];
  const sql = `SELECT ${database.table(Variance).select('t')} FROM variance t
    WHERE t.status = 'PHSCL_INV_INPUT' AND t.approved IS NULL AND t.seq > $1 ORDER BY t.seq LIMIT ${DRAFTS_PER_QUESTION}`;
  const ids = [];
  for (let after = 0; ;) {
    const drafts = await database.query<Variance>(sql, [after]);
    const last = drafts.at(-1);
    if (!last) return ids;
    for (const { document, needsApproval } of await rehearse(drafts, context))
      if (needsApproval) ids.push(idOfDocument(document));
    after = last.seq;
  }
}

/** Editing a draft and watching it come and go would give a cost away. */
export const awaitingApprovalFilter: Filter = {
  ...amongIds(
    'Awaiting approval',
    "True keeps the drafts that have no approval and are now worth more than the company's threshold. False keeps the rest.",
    awaitingApproval,
  ),
  cost: true,
};

async function reasonOptions(context: Context): Promise<Options> {
  return Object.fromEntries((await loadReasonCodes(context)).map(({ id }) => [id, id]));
}

async function reasonsNamed(sent: string[], context: Context): Promise<string[]> {
  const wanted = new Set(sent.map(fold));
  return (await loadReasonCodes(context)).map(({ id }) => id).filter((id) => wanted.has(fold(id)));
}

export const reasonFilter: Filter = {
  ...filter.anyOf(
    'Reason',
    'Keeps variances with a line for one of these reasons.',
    (reasons) => `t.reasons && ${reasons}::text[]`,
    reasonsNamed,
  ),
  options: reasonOptions,
};
