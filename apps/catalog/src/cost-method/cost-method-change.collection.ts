import { collection, field } from '@tallyhouse/collections';
import { COST_METHOD_LABELS } from '@tallyhouse/contracts';
import { leadingFields, searchAndSummary, trailingFields } from '@tallyhouse/cost-changes';
import { idField } from '@tallyhouse/document-fields';
import { costMethodChanges } from './cost-method-change.document';
import { CostMethodChange } from './cost-method-change.entity';
import { titleOf } from './cost-method-change.rules';

export const costMethodChangeCollection = collection<CostMethodChange>({
  name: 'costMethodChange',
  about: "A dated change of a product's costing method or standard, which moves no units.",
  entity: CostMethodChange,
  fields: {
    costMethodChangeId: idField('Cost method change ID', { filter: true }),
    ...leadingFields(titleOf, 'The product whose costing it changes.'),
    method: field.option('Method', 'The method from then on.', COST_METHOD_LABELS, {
      column: 't.method',
      filter: true,
    }),
    standardCost: field.unitMoney('Standard cost', 'The standard that it set. Null for another method.', {
      cost: true,
    }),
    ...trailingFields(costMethodChanges),
  },
  ...searchAndSummary,
});
