import { costMethodChangesTopic } from '@tallyhouse/contracts';
import { costChangeEffect } from '@tallyhouse/cost-changes';
import { type DocumentType, eventOn } from '@tallyhouse/write-path';
import { CostMethodChange } from './cost-method-change.entity';

export const costMethodChanges: DocumentType<CostMethodChange> = {
  kind: 'costmethodchange',
  typename: 'CostMethodChange',
  entity: CostMethodChange,
  event: eventOn(costMethodChangesTopic, (change: CostMethodChange, { products }) => ({
    status: change.status,
    sku: products.at(change.product).sku,
    method: change.method,
    standardCost: change.standardCost,
    note: change.note,
    date: change.date,
    cancelDate: change.cancelDate,
  })),
  ledgerEffect: costChangeEffect,
};
