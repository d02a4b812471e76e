import type { OperationOf } from '@tallyhouse/contracts';
import { toScaled } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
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
  const posted = action.post(operation, action.dateOf(operation), TransactionType.averageCost);
  const subject = { line: 0, product: operation.product, facility: null, lot: '', packing: '' };
  action.enter(posted, subject, 0n, {
    updateType: UpdateType.averageSet,
    rule: 'setAverage',
    amount: toScaled(operation.averageCost),
  });
}
