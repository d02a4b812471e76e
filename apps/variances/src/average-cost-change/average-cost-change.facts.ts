import { averageCostChangesTopic } from '@tallyhouse/contracts';
import { factsOn } from '@tallyhouse/documents';
import type { AverageCostChange } from './average-cost-change.entity';

export const averageCostChangeFacts = factsOn(averageCostChangesTopic, (change: AverageCostChange, { products }) => ({
  status: change.status,
  sku: products.at(change.product).sku,
  averageCost: change.averageCost,
  note: change.note,
  date: change.date,
  cancelDate: change.cancelDate,
}));
