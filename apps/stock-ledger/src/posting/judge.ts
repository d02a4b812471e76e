import type { LedgerCommand, Operation, OperationOf, Verdict } from '@tallyhouse/contracts';
import { Refusal } from '@tallyhouse/domain';
import { Action } from './action';
import type { Book } from './book';
import { completeBuild, startBuild } from './build.rules';
import { cancel } from './cancel.rules';
import { commit, release } from './commitment.rules';
import { draft } from './draft.rules';
import { guardBalances, guardReservations } from './guard.rules';
import type { History } from './history';
import { customerReturn, purchase, reprice } from './inbound.rules';
import { movePacked, pack, ship, shipPacked, unpack } from './outbound.rules';
import { arrive, dispatch, move } from './transfer.rules';
import { change, correctCounts, count, setAverage } from './variance.rules';

type Rules = { [Name in Operation['op']]: (action: Action, operation: OperationOf<Name>) => void };

const RULES: Rules = {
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
  startBuild,
  completeBuild,
  cancel,
  commit,
  release,
  draft,
  place,
};

const YIELDS_TO_RESERVATIONS = new Set<Operation['op']>(['ship', 'pack', 'dispatch', 'move', 'startBuild']);
const LEAVES_DRAFT_ALONE = new Set<Operation['op']>(['draft', 'commit', 'release', 'reprice']);

/** Accepts a whole command into the book, or refuses it and leaves the book as it was. */
export function judge(book: Book, history: History, command: LedgerCommand): Verdict {
  const verdict: Verdict = { step: command.step, at: book.opening.now, failure: null };
  try {
    book.atomically(() => {
      for (const operation of command.operations) {
        const action = new Action(book, history, command);
        perform(action, operation);
        if (action.outstanding !== undefined) verdict.outstanding = action.outstanding;
      }
    });
    return verdict;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...verdict, failure: error.toFailure() };
  }
}

function perform(action: Action, operation: Operation): void {
  (RULES[operation.op] as (action: Action, operation: Operation) => void)(action, operation);
  if (!('document' in operation)) return;
  const { op, document } = operation;
  correctCounts(action, document);
  guardBalances(action, op === 'cancel');
  if (YIELDS_TO_RESERVATIONS.has(op)) guardReservations(action);
  if (!LEAVES_DRAFT_ALONE.has(op) && !action.command.created.includes(document))
    action.book.changes.drafts.push({ document, entries: [] });
}

function place({ book, history }: Action, { place }: OperationOf<'place'>): void {
  if (!place.active && history.occupied.has(place.id)) {
    throw new Refusal(
      'FACILITY_NOT_EMPTY',
      `${place.name} still holds stock, or has some on its way. Move or write off all of it first.`,
      'status',
    );
  }
  book.setPlace(place);
}
