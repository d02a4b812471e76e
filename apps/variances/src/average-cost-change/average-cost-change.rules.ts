import { cancelCostChange, postedAt } from '@tallyhouse/cost-changes';
import { type Instant, documentRef } from '@tallyhouse/domain';
import { type Stamp, type Step, type StoredDocument, heading } from '@tallyhouse/write-path';
import { averageCostChanges } from './average-cost-change.document';
import type { AverageCostChange } from './average-cost-change.entity';

export const titleOf = ({ id }: StoredDocument): string => `Average cost change ${id}`;
const refOf = ({ id }: StoredDocument): string => documentRef(averageCostChanges.kind, id);

export function post(
  base: StoredDocument,
  { product, averageCost, note }: Pick<AverageCostChange, 'product' | 'averageCost' | 'note'>,
  at: Instant | null,
): Step<AverageCostChange> {
  const head = heading(refOf(base), at, `${titleOf(base)} posted`, { details: note });
  return {
    document: { ...base, ...postedAt(at), product, averageCost, note },
    operations: [{ op: 'setAverage', ...head, product, averageCost }],
  };
}

export function cancel(change: AverageCostChange, date: Instant | null, stamp: Stamp): Step<AverageCostChange> {
  return cancelCostChange(change, { title: titleOf(change), ref: refOf(change) }, date, stamp);
}
