import { averageCostChangesTopic } from '@tallyhouse/contracts';
import { eventOn } from '@tallyhouse/write-path';
import type { AverageCostChange } from './average-cost-change.entity';

export const averageCostChangeEvent = eventOn(averageCostChangesTopic, (change: AverageCostChange, { products }) => ({
  status: change.status,
  sku: products.at(change.product).sku,
  averageCost: change.averageCost,
  note: change.note,
  date: change.date,
  cancelDate: change.cancelDate,
}));
