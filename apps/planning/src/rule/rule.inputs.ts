import { REORDER_METHODS } from '@tallyhouse/contracts';
import { type Infer, input } from '@tallyhouse/graph';
import { DEFAULTS } from './rule.entity';
import { checkServiceLevel } from './rule.rules';

const subject = {
  product: input.reference("The product's SKU, URL or barcode."),
  location: input.reference('The location that it is for. By default, the company as a whole.').optional(),
};

export const setInput = input.mutation(
  'ReorderRuleInput',
  'When and how much of a product to reorder. What is left out stays, and null goes back to the default.',
  {
    ...subject,
    method: input.choice('ReorderMethod', 'How the reorder point and the maximum are found.', REORDER_METHODS),
    minimum: input.decimal('For `MIN_MAX`: the reorder point, in units.', 'notNegative').optional(),
    maximum: input.decimal('For `MIN_MAX`: the units to order up to.', 'notNegative').optional(),
    safetyDays: input
      .integer(`For \`VELOCITY\`: days of demand to keep in hand. By default ${DEFAULTS.safetyDays}.`, 0, 730)
      .optional(),
    coverDays: input
      .integer(`The days of demand that an order should cover. By default ${DEFAULTS.coverDays}.`, 0, 730)
      .optional(),
    serviceLevel: input
      .decimal(
        `For \`FORECAST\`: the chance of not running out before an order comes. By default ${DEFAULTS.serviceLevel}.`,
        'any',
      )
      .map(checkServiceLevel)
      .optional(),
  },
);
export type SetInput = Infer<typeof setInput>;

export const removeInput = input.mutation('ReorderRuleRemoveInput', 'A reorder rule to remove.', subject);
export type RemoveInput = Infer<typeof removeInput>;
