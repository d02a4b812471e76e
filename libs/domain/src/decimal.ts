import { Refusal } from './refusal';
import { DECIMAL_PLACES, ONE, fromScaled, magnitude, proportion, toScaled, total } from './scaled';

/** An exact number as plain text, the form in which it is stored, sent and kept in documents. */
export type Decimal = string;

const LIMIT = 1_000_000_000n * ONE;
const PLAIN = /^([+-]?)(\d{0,40})(?:\.(\d{0,40}))?$/;

/** Reads a number that a caller sent. It is never rounded: too many decimals are refused. */
export function parse(input: unknown): Decimal {
  if (typeof input === 'number' && Math.abs(input) >= 1e9) throw tooLarge(String(input));
  const text = typeof input === 'number' ? String(input) : typeof input === 'string' ? input.trim() : '';
  const [, sign = '', whole = '', fraction = ''] = PLAIN.exec(text) ?? [];
  const places = fraction.replace(/0+$/, '').length;
  if (places > DECIMAL_PLACES || (typeof input === 'number' && text.includes('e-'))) {
    throw new Refusal('INVALID_INPUT', `${text} has more than the limit of ${DECIMAL_PLACES} decimals.`);
  }
  if (!whole && !fraction) {
    throw new Refusal('INVALID_INPUT', `${JSON.stringify(input).slice(0, 50)} is not a number. Write it like 1234.5.`);
  }
  const value = toScaled(`${sign === '-' ? '-' : ''}${whole || '0'}.${fraction.slice(0, DECIMAL_PLACES)}`);
  if (magnitude(value) >= LIMIT) throw tooLarge(text);
  return fromScaled(value);
}

function tooLarge(text: string): Refusal {
  return new Refusal('LIMIT_EXCEEDED', `${text} is too large: numbers must be below the limit of 1,000,000,000.`);
}

export const add = (a: Decimal, b: Decimal): Decimal => fromScaled(toScaled(a) + toScaled(b));
export const subtract = (a: Decimal, b: Decimal): Decimal => fromScaled(toScaled(a) - toScaled(b));
export const multiply = (a: Decimal, b: Decimal): Decimal => scale(a, b, '1');
export const divide = (a: Decimal, b: Decimal): Decimal => scale(a, '1', b);
export const negate = (a: Decimal): Decimal => fromScaled(-toScaled(a));
export const abs = (a: Decimal): Decimal => fromScaled(magnitude(toScaled(a)));
export const isZero = (a: Decimal): boolean => toScaled(a) === 0n;
export const min = (a: Decimal, b: Decimal): Decimal => (compare(a, b) <= 0 ? a : b);
export const max = (a: Decimal, b: Decimal): Decimal => (compare(a, b) >= 0 ? a : b);
export const sum = (values: Iterable<Decimal>): Decimal => fromScaled(total(values, toScaled));

/** `value × part ÷ whole`, rounded once. */
export function scale(value: Decimal, part: Decimal, whole: Decimal): Decimal {
  return fromScaled(proportion(toScaled(value), toScaled(part), toScaled(whole)));
}

export function compare(a: Decimal, b: Decimal): -1 | 0 | 1 {
  const difference = toScaled(a) - toScaled(b);
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

/** Splits an amount by weights that do not sum to zero. Rounding the running total makes the shares add up exactly. */
export function share(amount: Decimal, weights: readonly Decimal[]): Decimal[] {
  const [value, whole] = [toScaled(amount), total(weights, toScaled)];
  let weighed = 0n;
  let given = 0n;
  return weights.map((weight) => {
    weighed += toScaled(weight);
    const part = proportion(value, weighed, whole) - given;
    given += part;
    return fromScaled(part);
  });
}
