import { BUILD_OUTPUT_LINE, type OperationOf } from '@tallyhouse/contracts';
import { Refusal, type Scaled, magnitude, toScaled, total } from '@tallyhouse/domain';
import { StockType, TransactionType, UpdateType } from '../../entry/codes';
import type { Action } from '../../book/action';
import type { Entry } from '../../entry/entry';
import { inboundSubject } from '../lots.rules';
import { pickLines } from '../picking/picking.rules';

const IN_PROGRESS = { stockType: StockType.workInProgress, rule: 'wip' } as const;

/** Each build of a chain can multiply a cost, until no report can show it. No real unit costs this, in any currency. */
const MAX_UNIT_COST = 10n ** 15n;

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
  requireBoundedCost(action, inProgress, units);
  action.enter(posted, inboundSubject(action, output, facility, units, at), units, {
    updateType: UpdateType.produced,
    rule: 'output',
    sources: consumed.map(({ id }) => id),
    amount: toScaled(operation.labor),
    allocated: toScaled(operation.overhead),
  });
}

function requireBoundedCost({ book }: Action, components: Entry[], made: Scaled): void {
  const worth = total(components, ({ product, units }) => magnitude(book.stockOf(product).pool.worth(units)));
  if (worth <= MAX_UNIT_COST * magnitude(made)) return;
  const reason = `Each unit made would cost more than the limit of ${MAX_UNIT_COST.toLocaleString('en-US')}. Check the quantities, and what the components cost.`;
  throw new Refusal('LIMIT_EXCEEDED', reason, 'quantity');
}
