import { type VarianceRehearsal, rehearseVariancesQuestion } from '@tallyhouse/contracts';
import { chunks } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import type { Variance } from './variance.entity';
import { posting } from './variance.rules';

export const DRAFTS_PER_QUESTION = 100;

/** What committing each of these drafts would do. That follows the book and its costs, so the ledger is asked each time. */
export async function rehearse(drafts: readonly Variance[], { caller, peers }: Context): Promise<VarianceRehearsal[]> {
  const { approvalThreshold, timeZone } = caller.company;
  const rehearsals = [];
  for (const some of chunks(drafts, DRAFTS_PER_QUESTION)) {
    const operations = some.map((draft) => posting(draft, draft.approved ? null : approvalThreshold));
    rehearsals.push(...(await peers.ask('stock-ledger', rehearseVariancesQuestion, { operations, timeZone })));
  }
  return rehearsals;
}

type Rehearsed = Omit<VarianceRehearsal, 'lines'> & { lines: Map<number, VarianceRehearsal['lines'][number]> };

/** Undefined unless the variance is a draft. */
export async function rehearsalOf(variance: Variance, context: Context): Promise<Rehearsed | undefined> {
  if (variance.status !== 'PHSCL_INV_INPUT') return undefined;
  return context.load('rehearsal', variance, async (drafts) => {
    const all = await rehearse(drafts, context);
    return new Map(
      all.map((each, i) => [
        drafts[i] as Variance,
        { ...each, lines: new Map(each.lines.map((line) => [line.line, line])) },
      ]),
    );
  });
}
