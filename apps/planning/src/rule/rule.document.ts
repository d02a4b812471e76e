import { reorderRulesTopic } from '@tallyhouse/contracts';
import { type DocumentType, eventOn, publicId } from '@tallyhouse/write-path';
import { ReorderRule } from './rule.entity';

export const reorderRules: DocumentType<ReorderRule> = {
  kind: 'reorderrule',
  typename: 'ReorderRule',
  entity: ReorderRule,
  event: eventOn(reorderRulesTopic, (rule: ReorderRule, { products }) => ({
    sku: products.at(rule.product).sku,
    locationId: publicId(rule.location),
    method: rule.method,
    minimum: rule.minimum,
    maximum: rule.maximum,
    safetyDays: rule.safetyDays,
    coverDays: rule.coverDays,
    serviceLevel: rule.serviceLevel,
    removed: rule.removed,
  })),
};
