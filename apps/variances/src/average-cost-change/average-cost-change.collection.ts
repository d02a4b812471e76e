import { collection, field } from '@tallyhouse/collections';
import { leadingFields, searchAndSummary, trailingFields } from '@tallyhouse/cost-changes';
import { idField } from '@tallyhouse/document-fields';
import { averageCostChanges } from './average-cost-change.document';
import { AverageCostChange } from './average-cost-change.entity';
import { titleOf } from './average-cost-change.rules';

export const averageCostChangeCollection = collection<AverageCostChange>({
  name: 'averageCostChange',
  about: "A correction of a product's average cost, which moves no units.",
  entity: AverageCostChange,
  fields: {
    averageCostChangeId: idField('Average cost change ID', { filter: true }),
    ...leadingFields(titleOf, 'The product that it revalues.'),
    averageCost: field.unitMoney('Average cost', 'The cost of one unit that it set.', { cost: true }),
    ...trailingFields(averageCostChanges),
  },
  ...searchAndSummary,
});
