import type { ProductRecord } from '@tallyhouse/contracts';
import { type Decimal, type WeightUnit, convertWeight, decimal } from '@tallyhouse/domain';

/** What can be worked out from a product's record and a number of its units. Native means in the product's own unit. */
export type Measure = 'weight' | 'nativeWeight' | 'neq' | 'nativeNeq' | 'cbm' | 'standardCost';

const SOURCE = {
  weight: 'weight',
  nativeWeight: 'weight',
  neq: 'neq',
  nativeNeq: 'neq',
  cbm: 'cbm',
  standardCost: 'standardCost',
} as const;

/** A product with no value for the measure gives zero. `weightUnit` is the company's. */
export function measure(
  kind: Measure,
  product: ProductRecord | undefined,
  units: Decimal,
  weightUnit: WeightUnit,
): Decimal {
  const each = product?.[SOURCE[kind]];
  if (!product || !each) return '0';
  const native = decimal.multiply(each, units);
  return kind === 'weight' || kind === 'neq' ? convertWeight(native, product.weightUnit, weightUnit) : native;
}
