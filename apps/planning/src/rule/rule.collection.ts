import { collection, field } from '@tallyhouse/collections';
import { REORDER_METHODS } from '@tallyhouse/contracts';
import { auditFields, numberField } from '@tallyhouse/document-fields';
import { reorderRules } from './rule.document';
import { DEFAULTS, ReorderRule } from './rule.entity';

export const ruleCollection = collection<ReorderRule>({
  name: 'reorderRule',
  about: 'When and how much of a product to reorder, at one location or for the company as a whole.',
  entity: ReorderRule,
  from: '(SELECT * FROM reorder_rule WHERE NOT removed) t',
  fields: {
    reorderRuleId: numberField('Reorder rule ID'),
    product: field.relation('Product', 'Product', 'What is reordered.', { column: 't.product', filter: true }),
    location: field.relation('Facility', 'Location', 'Where it applies. Null for the company as a whole.', {
      column: 't.location',
      filter: true,
    }),
    method: field.option('Method', 'How the reorder point and the maximum are found.', REORDER_METHODS, {
      column: 't.method',
      sort: true,
      filter: true,
    }),
    minimum: field.quantity('Minimum', 'For `MIN_MAX`: the reorder point.'),
    maximum: field.quantity('Maximum', 'For `MIN_MAX`: what to order up to.'),
    safetyDays: field.quantity(
      'Safety days',
      `For \`VELOCITY\`: days of demand to keep in hand. Null: ${DEFAULTS.safetyDays}.`,
    ),
    coverDays: field.quantity(
      'Cover days',
      `The days of demand that an order should cover. Null: ${DEFAULTS.coverDays}.`,
    ),
    serviceLevel: field.quantity(
      'Service level',
      `For \`FORECAST\`: the chance of not running out before an order comes. Null: ${DEFAULTS.serviceLevel}.`,
    ),
    ...auditFields(reorderRules),
  },
  search: { text: `''`, products: (keys) => `t.product = ANY(${keys})`, facilities: ['t.location'] },
  metricScope: { date: 't.created_at', facilities: ['t.location'] },
});
