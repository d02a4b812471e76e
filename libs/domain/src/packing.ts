import { type Decimal, multiply } from './decimal';
import { invalid } from './refusal';
import { toScaled } from './scaled';

/** `a/b`, a case of a × b units, or the empty string for open stock. */
export type Packing = string;

const SPELLING = /^(?:\d+\s+)?(?:cs\s*)?([1-9]\d{0,5})\s*\/\s*([1-9]\d{0,5})$/i;

/** Reads `12/1`, `cs 12/1` or `12 cs 12/1`. */
export function parsePacking(text: string): Packing {
  if (!text.trim()) return '';
  const [, outer, inner] = SPELLING.exec(text.trim()) ?? [];
  if (!outer || !inner) throw invalid(`"${text}" is not a packing. Write it like 12/1, for a case of 12 × 1 units.`);
  return `${outer}/${inner}`;
}

export function unitsPerCase(packing: Packing): Decimal {
  if (!packing) return '1';
  const [outer, inner] = packing.split('/');
  return String(Number(outer) * Number(inner));
}

/** The units in a quantity, which counts cases where there is a packing. */
export function unitsOf(quantity: Decimal, packing: Packing): Decimal {
  return packing ? multiply(quantity, unitsPerCase(packing)) : quantity;
}

/** The largest quantity that these units hold without breaking a case. */
export function wholeCases(units: Decimal, packing: Packing): Decimal {
  return packing ? String(toScaled(units) / toScaled(unitsPerCase(packing))) : units;
}
