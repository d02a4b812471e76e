import { BUILD_OUTPUT_LINE, type OperationOf } from '@tallyhouse/contracts';
import { toScaled } from '@tallyhouse/domain';
import { StockType, TransactionType, UpdateType } from '../../entry/codes';
import type { Action } from '../../book/action';
import { inboundSubject } from '../lots.rules';
import { pickLines } from '../picking/picking.rules';

const IN_PROGRESS = { stockType: StockType.workInProgress, rule: 'wip' } as const;

export function startBuild(action: Action, operation: OperationOf<'startBuild'>): void {
  const facility = action.activePlace(operation.facility, 'location');
  const at = action.dateOf(operation);
  const picks = pickLines(action, operation, at, facility, operation.lines, 'consume');
  const posted = action.post(operation, at, TransactionType.build);
  const updateType = UpdateType.buildStarted;
  for (const pick of picks) {
    const { id } = action.enter(posted, pick, -pick.units, { updateType, rule: 'consume' });
    action.enter(posted, pick, pick.units, { updateType, ...IN_PROGRESS, sources: [id] });
  }
}

/** Each cost names the entry that it comes from, which is the path that a replay takes into the product. */
export function completeBuild(action: Action, operation: OperationOf<'completeBuild'>): void {
  const facility = action.activePlace(operation.facility, 'location');
  const at = action.dateOf(operation);
  const output = { ...operation.output, line: BUILD_OUTPUT_LINE };
  const inProgress = action.book.documents.entriesOf(operation.document).filter(({ rule }) => rule === 'wip');
  const posted = action.post(operation, at, TransactionType.build);
  const consumed = inProgress.map((entry) =>
    action.enter(posted, entry, -entry.units, {
      updateType: UpdateType.consumed,
      ...IN_PROGRESS,
      sources: [entry.id],
      feeds: output.product,
    }),
  );
  const units = toScaled(output.units);
  action.enter(posted, inboundSubject(action, output, facility, units, at), units, {
    updateType: UpdateType.produced,
    rule: 'output',
    sources: consumed.map(({ id }) => id),
    amount: toScaled(operation.labor),
    allocated: toScaled(operation.overhead),
  });
}
