/** An exact number as a count of millionths. The ledger's inner loops use these; everything else uses `Decimal`. */
export type Scaled = bigint;

export const DECIMAL_PLACES = 6;
export const ONE: Scaled = 1_000_000n;

/** Reads plain decimal text. Digits beyond the sixth place are rounded half to even. */
export function toScaled(text: string): Scaled {
  const point = text.indexOf('.');
  const places = point < 0 ? 0 : text.length - point - 1;
  // Up to 15 digits survive a double exactly, and reading one is several times faster than reading a bigint.
  if (places <= DECIMAL_PLACES && (point < 0 ? text.length : point) <= 9) return BigInt(Math.round(Number(text) * 1e6));
  if (point < 0) return BigInt(text) * ONE;
  const digits = text.slice(0, point) + text.slice(point + 1);
  if (places <= DECIMAL_PLACES) return BigInt(digits + '0'.repeat(DECIMAL_PLACES - places));
  return divideHalfEven(BigInt(digits), 10n ** BigInt(places - DECIMAL_PLACES));
}

/** The shortest plain text of a number: no exponent and no trailing zeros. */
export function fromScaled(value: Scaled): string {
  if (value === 0n) return '0';
  const digits = magnitude(value)
    .toString()
    .padStart(DECIMAL_PLACES + 1, '0');
  const point = digits.length - DECIMAL_PLACES;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end -= 1;
  return (value < 0n ? '-' : '') + digits.slice(0, point) + (end > point ? `.${digits.slice(point, end)}` : '');
}

function divideHalfEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const excess = magnitude((dividend % divisor) * 2n) - magnitude(divisor);
  if (excess < 0n || (excess === 0n && quotient % 2n === 0n)) return quotient;
  return quotient + (dividend < 0n === divisor < 0n ? 1n : -1n);
}

/** `value × part ÷ whole`, rounded once. */
export function proportion(value: Scaled, part: Scaled, whole: Scaled): Scaled {
  return divideHalfEven(value * part, whole);
}

export const magnitude = (value: Scaled): Scaled => (value < 0n ? -value : value);
export const least = (a: Scaled, b: Scaled): Scaled => (a < b ? a : b);
export const greatest = (a: Scaled, b: Scaled): Scaled => (a > b ? a : b);

export function total<T>(items: Iterable<T>, valueOf: (item: T) => Scaled): Scaled {
  let sum = 0n;
  for (const item of items) sum += valueOf(item);
  return sum;
}

/** Some stock, and the smallest amount of it that is not a broken piece, such as one unit or one case. */
export interface Heap {
  units: Scaled;
  piece: Scaled;
}

/**
 * Takes `wanted` units from several heaps in proportion to their sizes, but in whole pieces as far as that goes. What
 * rounding leaves comes first from pieces that are already broken, and then from the earliest heaps.
 */
export function portion(heaps: readonly Heap[], wanted: Scaled): Scaled[] {
  const all = total(heaps, ({ units }) => units);
  if (wanted >= all) return heaps.map(({ units }) => units);
  const parts = heaps.map(({ units, piece }) => {
    const taken = ((units * greatest(wanted, 0n)) / all / piece) * piece;
    return { taken, left: units - taken, piece };
  });
  let owed = wanted - total(parts, ({ taken }) => taken);
  for (const isBrokenOnly of [true, false]) {
    for (const part of parts) {
      const more = greatest(0n, least(owed, isBrokenOnly ? part.left % part.piece : least(part.left, part.piece)));
      part.taken += more;
      part.left -= more;
      owed -= more;
    }
  }
  return parts.map(({ taken }) => taken);
}
