import { type Scaled, greatest, least, toScaled, total, unitsPerCase } from '@tallyhouse/domain';
import type { Spot } from '../../book/product-stock';
import { slotKey } from '../../entry/entry';

/** One entry of a count: a gain, a loss, or one side of a move among the items that it totals. */
export interface Difference extends Spot {
  units: Scaled;
  rule: 'gain' | 'loss' | 'move';
}

/** An item within a total. */
export interface Share extends Spot {
  /** What the book held at the count. */
  units: Scaled;
  /** What has moved since, until now or the item's next count. */
  later: Scaled;
}

export interface Total {
  /** In picking order. */
  shares: Share[];
  /** Where a gain goes. */
  newest: Spot;
  /** The line counts cases, so none is opened. */
  inCases: boolean;
  allowsNegative: boolean;
}

type Limit = (share: Share) => Scaled;

/** What an item can give: without ever being short; without ending short; and at all. */
const SPARE: Limit = ({ units, later }) => least(units, units + later);
const LEFT: Limit = ({ units, later }) => units + later;
const HELD: Limit = ({ units }) => units;

/**
 * Shares a total's variance among its items. A loss comes off in picking order, passing over what has since been
 * taken. A gain goes to the newest. If the book still has the wrong items for what was later taken, it moves units
 * among them, which changes no value.
 */
export function spread(variance: Scaled, { shares: given, newest, inCases, allowsNegative }: Total): Difference[] {
  const shares = given.map((share) => ({ ...share }));
  const differences: Difference[] = [];
  const change = (spot: Spot, units: Scaled, rule: Difference['rule']): void => {
    if (units === 0n) return;
    const { facility, lot, packing } = spot;
    const share = shares.includes(spot as Share)
      ? (spot as Share)
      : shares.find((each) => slotKey(each) === slotKey(spot));
    if (share) share.units += units;
    else shares.push({ facility, lot, packing, units, later: 0n });
    differences.push({ facility, lot, packing, units, rule });
  };
  const oddUnits = ({ packing }: Spot, units: Scaled): Scaled =>
    packing && !inCases ? units % toScaled(unitsPerCase(packing)) : 0n;
  const takeOff = (wanted: Scaled, limits: Limit[], rule: Difference['rule'], from = shares): Scaled => {
    let left = wanted;
    for (const limit of limits) {
      for (const share of from) {
        const there = limit(share);
        const units = least(left, there);
        if (units <= 0n) continue;
        const odd = units === there ? 0n : oddUnits(share, units);
        const opened = odd && least(toScaled(unitsPerCase(share.packing)), there - units + odd);
        change(share, odd - units, rule);
        change(share, -opened, 'move');
        change({ ...share, packing: '' }, opened, 'move');
        change({ ...share, packing: '' }, -odd, rule);
        left -= units;
      }
    }
    return wanted - left;
  };
  const lacks = (share: Share): Scaled => greatest(0n, -(allowsNegative ? HELD : LEFT)(share));

  let gain = greatest(variance, 0n);
  takeOff(gain - variance, allowsNegative ? [SPARE, HELD] : [SPARE, LEFT, HELD], 'loss');
  for (const share of shares.filter(lacks)) {
    const found = least(gain, lacks(share));
    gain -= found;
    change(share, found, 'gain');
  }
  change(newest, gain - oddUnits(newest, gain), 'gain');
  change({ ...newest, packing: '' }, oddUnits(newest, gain), 'gain');
  if (allowsNegative && variance === 0n) return differences;
  const limits = allowsNegative ? [HELD] : [SPARE, LEFT];
  const canGive = (): Scaled => total(shares, (share) => greatest(0n, (limits.at(-1) as Limit)(share)));
  for (const share of shares.filter(lacks)) {
    // Open stock most likely came out of the cases beside it.
    const cases = shares.filter((each) => each.packing && slotKey({ ...each, packing: '' }) === slotKey(share));
    change(share, takeOff(lacks(share), limits, 'move', cases), 'move');
    change(share, takeOff(least(lacks(share), canGive()), limits, 'move'), 'move');
  }
  return differences;
}
