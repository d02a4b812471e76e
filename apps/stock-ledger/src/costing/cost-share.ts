import { type Decimal, type Scaled, greatest, least, proportion, toScaled, total } from '@tallyhouse/domain';

/**
 * The part of a cost that one of several entries takes. The entries lie side by side along the units that share it,
 * and each takes the cost up to its end less the cost up to its start, so together they take all of it exactly.
 */
export interface CostShare {
  from: Decimal;
  to: Decimal;
  of: Decimal;
  /** Where only some of the cost is shared by these units: its start and end, in percent of the whole. */
  percents?: [Decimal, Decimal];
  /** The labour and overhead that are shared along with the sources' cost. */
  work?: Decimal;
}

/** Some of the sharing units, in order, and what they are worth. */
interface Weight {
  units: Scaled;
  cost: Scaled;
}

export const HUNDRED = toScaled('100');

const between = (amount: Scaled, from: Scaled, to: Scaled, of: Scaled): Scaled =>
  proportion(amount, to, of) - proportion(amount, from, of);

/** By the weights if any of them is worth something, else equally per unit. */
export function shareOf(amount: Scaled, share: CostShare, weights: readonly Weight[] = []): Scaled {
  const [low, high] = share.percents?.map(toScaled) ?? [];
  const shared = between(amount, low ?? 0n, high ?? HUNDRED, HUNDRED);
  const [from, to, of] = [toScaled(share.from), toScaled(share.to), toScaled(share.of)];
  const whole = worthUpTo(weights, of);
  if (whole === 0n) return between(shared, from, to, of);
  return between(shared, worthUpTo(weights, from), worthUpTo(weights, to), whole);
}

function worthUpTo(weights: readonly Weight[], end: Scaled): Scaled {
  let left = end;
  return total(weights, ({ units, cost }) => {
    const counted = least(left, units);
    left -= counted;
    return proportion(greatest(cost, 0n), counted, units);
  });
}
