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

const IN_COMPANY_UNIT: Partial<Record<Measure, Measure>> = { nativeWeight: 'weight', nativeNeq: 'neq' };

/** What to add up over these products. A native measure has no sum where their units differ, so the company's stands in. */
export function summable(kind: Measure, products: readonly (ProductRecord | undefined)[]): Measure {
  const units = new Set(products.flatMap((product) => (Number(product?.[SOURCE[kind]]) ? product?.weightUnit : [])));
  return units.size > 1 ? (IN_COMPANY_UNIT[kind] ?? kind) : kind;
}
