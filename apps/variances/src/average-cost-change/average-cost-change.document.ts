import { type DocumentType, NO_LEDGER_EFFECT, postedEffect } from '@tallyhouse/write-path';
import { AverageCostChange } from './average-cost-change.entity';
import { averageCostChangeEvent } from './average-cost-change.event';

export const averageCostChanges: DocumentType<AverageCostChange> = {
  kind: 'averagecostchange',
  typename: 'AverageCostChange',
  entity: AverageCostChange,
  event: averageCostChangeEvent,
  ledgerEffect: ({ status }) => (status === 'COST_CHANGE_POSTED' ? postedEffect([]) : NO_LEDGER_EFFECT),
};
