import { type Decimal, scale } from './decimal';

const GRAMS = { kg: '1000', g: '1', lb: '453.59237', oz: '28.349523' } as const;

export type WeightUnit = keyof typeof GRAMS;
export const WEIGHT_UNITS = Object.keys(GRAMS) as WeightUnit[];

export function convertWeight(weight: Decimal, from: WeightUnit, to: WeightUnit): Decimal {
  return from === to ? weight : scale(weight, GRAMS[from], GRAMS[to]);
}
