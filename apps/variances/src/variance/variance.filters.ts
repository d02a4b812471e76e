import { type Filter, type Options, filter } from '@tallyhouse/collections';
import { needingApprovalQuestion } from '@tallyhouse/contracts';
import { amongIds } from '@tallyhouse/document-fields';
import { fold, idOfDocument } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { loadReasonCodes } from '../reason-code/reason-code.store';
import { Variance } from './variance.entity';
import { posting } from './variance.rules';

const DRAFTS_PER_QUESTION = 100;

/** A draft's worth follows the average cost and the book, so the ledger is asked each time. */
async function awaitingApproval({ caller, database, peers }: Context): Promise<string[]> {
  const threshold = caller.company.approvalThreshold;
  if (threshold === null) return [];
  const sql = `SELECT ${database.table(Variance).select('t')} FROM variance t
    WHERE t.status = 'PHSCL_INV_INPUT' AND t.approved IS NULL AND t.seq > $1 ORDER BY t.seq LIMIT ${DRAFTS_PER_QUESTION}`;
  const ids = [];
  for (let after = 0; ;) {
    const drafts = await database.query<Variance>(sql, [after]);
    const last = drafts.at(-1);
    if (!last) return ids;
    const operations = drafts.map((draft) => posting(draft, threshold));
    ids.push(...(await peers.ask('stock-ledger', needingApprovalQuestion, { operations })).map(idOfDocument));
    after = last.seq;
  }
}

export const awaitingApprovalFilter: Filter = amongIds(
  'Awaiting approval',
  "True keeps the drafts that have no approval and are now worth more than the company's threshold. False keeps the rest.",
  awaitingApproval,
);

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
