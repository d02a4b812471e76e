import { decimal, filled, invalid, parseCurrency, parseRate } from '@tallyhouse/domain';

/** As the API takes it. */
export interface Charge {
  description?: string | null;
  amount: string | number;
  allocateBy: string;
  currency?: string;
  exchangeRate?: string;
  product?: string;
}

/** As the API gives it. */
export interface ReadCharge extends Pick<Charge, 'description' | 'amount' | 'allocateBy'> {
  ownCurrency?: string | null;
  ownExchangeRate?: string | null;
  sku?: string | null;
}

const BASES: Record<string, string> = { SUBTOTAL: 'subtotal', QUANTITY: 'units', WEIGHT: 'weight', VOLUME: 'volume' };
const CHARGE =
  /(?:([^]*?): )??(-?\d+(?:\.\d+)?)(?: ([A-Z]{3}))?(?: at ([\d.]+))?(?: by (subtotal|units|weight|volume))?(?: for (?:"((?:[^"]|"")+)"|([^;":]+)))?(?:;\s*|$)/gy;

const spellSku = (sku: string): string => (/[;":]/.test(sku) ? `"${sku.replaceAll('"', '""')}"` : sku);

/** A document's charges in one cell, such as "Freight: 12.5 by weight; Duty: 3 EUR at 1.1 by subtotal for BOLT". */
export const spellCharges = (charges: ReadCharge[]): string =>
  charges
    .map(({ description, amount, allocateBy, ownCurrency, ownExchangeRate: rate, sku }) =>
      [
        description && `${description}:`,
        `${amount}`,
        ownCurrency,
        rate && `at ${rate}`,
        `by ${BASES[allocateBy]}`,
        sku && `for ${spellSku(sku)}`,
      ]
        .filter(Boolean)
        .join(' '),
    )
    .join('; ');

export function readCharges(text: string): Charge[] {
  const found = [...text.matchAll(CHARGE)];
  if (found.map(([whole]) => whole).join('') !== text)
    throw invalid(
      'Write charges like "Freight: 12.5 by weight; Duty: 3 EUR for BOLT". Each is by subtotal, units, weight or volume.',
    );
  return found.map(([, description, amount, currency, rate, basis, quoted, sku]) => ({
    description,
    amount: decimal.parse(amount),
    allocateBy: Object.keys(BASES).find((code) => BASES[code] === basis) ?? 'SUBTOTAL',
    ...filled({
      currency: currency && parseCurrency(currency),
      exchangeRate: rate && parseRate(rate),
      product: quoted?.replaceAll('""', '"') ?? sku?.trim(),
    }),
  }));
}
