import { decimal, invalid } from '@tallyhouse/domain';

export interface Charge {
  description?: string | null;
  amount: string | number;
  allocateBy: string;
}

const BASES: Record<string, string> = { SUBTOTAL: 'subtotal', QUANTITY: 'units', WEIGHT: 'weight', VOLUME: 'volume' };
const CHARGE = /(?:([^]*?): )??(-?\d+(?:\.\d+)?)(?: by (subtotal|units|weight|volume))?(?:;\s*|$)/gy;

/** A shipment's charges in one cell, such as "Freight: 12.5 by weight; Duty: 3 by subtotal". */
export const spellCharges = (charges: Charge[]): string =>
  charges
    .map(
      ({ description, amount, allocateBy }) =>
        `${description ? `${description}: ` : ''}${amount} by ${BASES[allocateBy]}`,
    )
    .join('; ');

export function readCharges(text: string): Charge[] {
  const found = [...text.matchAll(CHARGE)];
  if (found.map(([whole]) => whole).join('') !== text)
    throw invalid(
      'Write charges like "Freight: 12.5 by weight; Duty: 3". Each is by subtotal, units, weight or volume.',
    );
  return found.map(([, description, amount, basis]) => ({
    description,
    amount: decimal.parse(amount),
    allocateBy: Object.keys(BASES).find((code) => BASES[code] === basis) ?? 'SUBTOTAL',
  }));
}
