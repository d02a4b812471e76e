import { type DocumentRef, type Instant, wrongStatus } from '@tallyhouse/domain';
import { NO_LEDGER_EFFECT, type Stamp, type Step, WHEN_POSTED, postedEffect } from '@tallyhouse/write-path';
import { type CostChange, STATUSES } from './cost-change.entity';

export function postedAt(at: Instant | null): Pick<CostChange, 'status' | 'date' | 'canceled' | 'cancelDate'> {
  return { status: 'COST_CHANGE_POSTED', date: at ?? WHEN_POSTED, canceled: null, cancelDate: null };
}

export function cancelCostChange<Change extends CostChange>(
  change: Change,
  { title, ref }: { title: string; ref: DocumentRef },
  date: Instant | null,
  stamp: Stamp,
): Step<Change> {
  if (change.canceled) throw wrongStatus(title, STATUSES[change.status], 'canceled again');
  return {
    document: { ...change, status: 'COST_CHANGE_CANCELLED', canceled: stamp, cancelDate: date ?? stamp.at },
    operations: [{ op: 'cancel', document: ref }],
  };
}

export const costChangeEffect = ({ status }: CostChange): typeof NO_LEDGER_EFFECT =>
  status === 'COST_CHANGE_POSTED' ? postedEffect([]) : NO_LEDGER_EFFECT;
