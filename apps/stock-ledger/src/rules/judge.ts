import type { LedgerCommand, Operation, OperationOf, Verdict } from '@tallyhouse/contracts';
import { type Failure, Refusal } from '@tallyhouse/domain';
import { Action } from '../book/action';
import type { Book } from '../book/book';
import { requireApproval, requireManager } from './approval.rules';
import { reviseBuild, startBuild } from './builds/issue.rules';
import { completeBuild, produceBuild } from './builds/produce.rules';
import { cancel } from './cancellation/cancel.rules';
import { count } from './counts/count.rules';
import { type Settled, settleCounts } from './counts/settle.rules';
import { guardBalances } from './guard.rules';
import { correctLotDates } from './lots.rules';
import { change, setAverage, setMethod } from './movements/change.rules';
import { draft } from './movements/draft.rules';
import { movePacked, pack, ship, shipPacked, unpack } from './movements/outbound.rules';
import { purchase, reprice } from './movements/purchase.rules';
import { customerReturn } from './movements/return.rules';
import { arrive, dispatch, move } from './movements/transfer.rules';
import { commit, release } from './promises/commitment.rules';
import { type Survey, place, timeZone } from './set-up.rules';

type Rule<Of> = (action: Action, operation: Of, survey: Survey) => void;

const RULES: { [Name in Operation['op']]: Rule<OperationOf<Name>> } = {
  purchase,
  customerReturn,
  reprice,
  ship,
  pack,
  movePacked,
  unpack,
  shipPacked,
  dispatch,
  arrive,
  move,
  change,
  count,
  setAverage,
  setMethod,
  startBuild,
  reviseBuild,
  produceBuild,
  completeBuild,
  cancel,
  commit,
  release,
  draft,
  place,
  lotDates: correctLotDates,
  timeZone,
};

const LEAVES_DRAFT_ALONE = new Set<Operation['op']>(['draft', 'commit', 'release', 'reprice']);

/** Accepts a whole command into the book, or refuses it and leaves the book as it was. */
export function judge(book: Book, command: LedgerCommand, survey: Survey): Verdict {
  const verdict: Verdict = { step: command.step, at: book.start.now, failure: null };
  verdict.failure = failureOf(() =>
    book.atomically(() => {
      book.setTimeZone(command.timeZone);
      for (const operation of command.operations) {
        const { outstanding } = perform(book, command, operation, survey, []);
        if (outstanding !== undefined) verdict.outstanding = outstanding;
      }
    }),
  );
  return verdict;
}

/** Says what a command would do to the counts that it touches, and why it would be refused, and changes nothing. */
export function rehearse(
  book: Book,
  command: LedgerCommand,
  survey: Survey,
): { settled: Settled[]; failure: Failure | null } {
  const settled: Settled[] = [];
  const work = (): void => {
    book.setTimeZone(command.timeZone);
    for (const operation of command.operations) perform(book, command, operation, survey, settled);
  };
  return { settled, failure: failureOf(() => book.atomically(work, false)) };
}

/** The operation's own rule, then the counts that follow from it, then the guards on all of that together. */
function perform(book: Book, command: LedgerCommand, operation: Operation, survey: Survey, settled: Settled[]): Action {
  const action = new Action(book, command, 'document' in operation ? operation.document : '');
  const counted = book.changes.counts.length;
  (RULES[operation.op] as Rule<Operation>)(action, operation, survey);
  if (!action.document) return action;
  const own = action.shifts.length;
  settleCounts(action, book.changes.counts.slice(counted), settled);
  guardBalances(action, operation.op === 'cancel');
  for (const guard of action.guards) guard();
  if ('approvalAbove' in operation) requireApproval(action, operation.approvalAbove);
  requireManager(action, 'approvalAbove' in operation ? 0 : own, settled);
  if (!LEAVES_DRAFT_ALONE.has(operation.op) && !command.created.includes(action.document))
    book.changes.drafts.push({ document: action.document, entries: [] });
  return action;
}

function failureOf(work: () => void): Failure | null {
  try {
    work();
    return null;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.toFailure();
  }
}
