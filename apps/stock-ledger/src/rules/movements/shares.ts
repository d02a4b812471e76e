import { type Decimal, type Scaled, groupBy, proportion, toScaled, total } from '@tallyhouse/domain';

/** The shares add up to the amount exactly. */
export function shareByUnits(amount: Scaled, parts: readonly { units: Scaled }[]): Scaled[] {
  let [left, unitsLeft] = [amount, total(parts, ({ units }) => units)];
  return parts.map(({ units }) => {
    const share = proportion(left, units, unitsLeft);
    left -= share;
    unitsLeft -= units;
    return share;
  });
}

/** Gives each part of a line its share of that line's amount, if the line has one. */
export function shareByLine<Part extends { line: number; units: Scaled }>(
  amounts: readonly { line: number; amount: Decimal | undefined }[] | undefined,
  parts: readonly Part[],
): Map<Part, Scaled> {
  const shares = new Map<Part, Scaled>();
  if (!amounts?.length) return shares;
  const byLine = groupBy(parts, ({ line }) => line);
  for (const { line, amount } of amounts) {
    const own = amount === undefined ? [] : (byLine.get(line) ?? []);
    shareByUnits(toScaled(amount ?? '0'), own).forEach((share, i) => shares.set(own[i] as Part, share));
  }
  return shares;
}
