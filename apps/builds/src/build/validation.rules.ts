import { type Decimal, decimal } from '@tallyhouse/domain';
import { unitsByProduct } from '@tallyhouse/lines';
import type { Component } from '../bom/bom.entity';
import type { Build } from './build.entity';

export const VALIDATIONS = {
  '##good': 'Good',
  '##missingItem': 'Missing item',
  '##quantityMismatch': 'Build quantity mismatch',
  '##produceMismatch': 'Produce quantity mismatch',
  '##negativeQuantity': 'Negative build quantity',
} as const;

type Planned = Pick<Build, 'product' | 'quantity' | 'quantityProduced' | 'components'>;

export const isNegative = ({ quantity }: Planned): boolean => decimal.compare(quantity, '0') < 0;

export function componentsFor(bom: Component[], quantity: Decimal): Component[] {
  return bom.map((line) => ({ ...line, quantity: decimal.multiply(line.quantity, quantity) }));
}

/** The gravest way in which a build departs from its plan. With no bill, and in a rework, any components are right. */
export function validate(build: Planned, bom: Component[]): keyof typeof VALIDATIONS {
  if (isNegative(build)) return '##negativeQuantity';
  const used = unitsByProduct(build.components);
  const needed = unitsByProduct(used.has(build.product) ? [] : componentsFor(bom, build.quantity));
  if (!used.size || [...needed.keys()].some((product) => !used.has(product))) return '##missingItem';
  if (needed.size && [...used].some(([product, units]) => needed.get(product) !== units)) return '##quantityMismatch';
  const { quantity, quantityProduced } = build;
  return quantityProduced !== null && decimal.compare(quantityProduced, quantity) ? '##produceMismatch' : '##good';
}
