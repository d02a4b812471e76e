import type { OperationOf } from '@tallyhouse/contracts';
import { invalid, toScaled } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import { orOpening } from '../../costing/methods';
import { TransactionType, UpdateType } from '../../entry/codes';
import { scaledOrNull } from '../../entry/entry';
import { ownAccountOf } from '../../journal/own-account.rules';
import { inboundSubject } from '../lots.rules';
import { pickLines } from '../picking/picking.rules';

export function change(action: Action, operation: OperationOf<'change'>): void {
  const facility = action.activePlace(operation.facility, 'facility');
  const at = action.dateOf(operation);
  const gains = operation.lines.filter(({ units }) => toScaled(units) > 0n);
  const losses = operation.lines.filter(({ units }) => toScaled(units) < 0n);
  const updateType = UpdateType.varied;
  const accounts = new Map(operation.lines.map((line) => [line.line, ownAccountOf(action, line)]));
  // Gains go first, so that the lines for one item add up.
  if (gains.length) {
    const posted = action.post(operation, at, TransactionType.variance);
    for (const line of gains) {
      const units = toScaled(line.units);
      const subject = inboundSubject(action, line, facility, units, at);
      const account = accounts.get(line.line) ?? null;
      action.enter(posted, subject, units, { updateType, rule: 'gain', amount: scaledOrNull(line.amount), account });
    }
  }
  if (losses.length) {
    const picks = pickLines(action, operation, at, facility, losses, 'remove');
    const posted = action.post(operation, at, TransactionType.variance);
    for (const pick of picks)
      action.enter(posted, pick, -pick.units, { updateType, rule: 'loss', account: accounts.get(pick.line) ?? null });
  }
}

export function setAverage(action: Action, operation: OperationOf<'setAverage'>): void {
  const { book } = action;
  const at = action.dateOf(operation);
  const { pool, poolsAt } = book.stockOf(operation.product);
  if (orOpening(poolsAt.get(at) ?? pool, book.productOf(operation.product).opening).method === 'STANDARD') {
    const reason = `${book.skuOf(operation.product)} is at standard cost on ${book.days.calendar.dayOf(at)}, so it has no average to change. Set a new standard with costMethodChange.`;
    throw invalid(reason, 'product');
  }
  const posted = action.post(operation, at, TransactionType.averageCost);
  const subject = { line: 0, product: operation.product, facility: null, lot: '', packing: '' };
  action.enter(posted, subject, 0n, {
    updateType: UpdateType.averageSet,
    rule: 'setAverage',
    amount: toScaled(operation.averageCost),
  });
}

const RULE_OF_METHOD = { AVERAGE: 'toAverage', FIFO: 'toFifo', STANDARD: 'toStandard' } as const;

export function setMethod(action: Action, operation: OperationOf<'setMethod'>): void {
  const posted = action.post(operation, action.dateOf(operation), TransactionType.costMethod);
  const subject = { line: 0, product: operation.product, facility: null, lot: '', packing: '' };
  action.enter(posted, subject, 0n, {
    updateType: UpdateType.methodSet,
    rule: RULE_OF_METHOD[operation.method],
    amount: scaledOrNull(operation.standardCost),
  });
}
