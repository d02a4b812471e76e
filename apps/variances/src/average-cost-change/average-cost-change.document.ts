import { costChangeEffect } from '@tallyhouse/cost-changes';
import type { DocumentType } from '@tallyhouse/write-path';
import { AverageCostChange } from './average-cost-change.entity';
import { averageCostChangeEvent } from './average-cost-change.event';

export const averageCostChanges: DocumentType<AverageCostChange> = {
  kind: 'averagecostchange',
  typename: 'AverageCostChange',
  entity: AverageCostChange,
  event: averageCostChangeEvent,
  ledgerEffect: costChangeEffect,
};
