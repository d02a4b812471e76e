import { type Instant, documentRef, wrongStatus } from '@tallyhouse/domain';
import { type Stamp, type Step, type StoredDocument, WHEN_POSTED, heading } from '@tallyhouse/write-path';
import { averageCostChanges } from './average-cost-change.document';
import { type AverageCostChange, STATUSES } from './average-cost-change.entity';

export const titleOf = ({ id }: StoredDocument): string => `Average cost change ${id}`;
const refOf = ({ id }: StoredDocument): string => documentRef(averageCostChanges.kind, id);

export function post(
  base: StoredDocument,
  { product, averageCost, note }: Pick<AverageCostChange, 'product' | 'averageCost' | 'note'>,
  at: Instant | null,
): Step<AverageCostChange> {
  const posted = { status: 'COST_CHANGE_POSTED', date: at ?? WHEN_POSTED, canceled: null, cancelDate: null } as const;
  const head = heading(refOf(base), at, `${titleOf(base)} posted`, { details: note });
  return {
    document: { ...base, ...posted, product, averageCost, note },
    operations: [{ op: 'setAverage', ...head, product, averageCost }],
  };
}

export function cancel(change: AverageCostChange, date: Instant | null, stamp: Stamp): Step<AverageCostChange> {
  if (change.canceled) throw wrongStatus(titleOf(change), STATUSES[change.status], 'canceled again');
  return {
    document: { ...change, status: 'COST_CHANGE_CANCELLED', canceled: stamp, cancelDate: date ?? stamp.at },
    operations: [{ op: 'cancel', document: refOf(change) }],
  };
}
