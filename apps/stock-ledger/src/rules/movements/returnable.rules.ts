import { type Scaled, groupBy, least } from '@tallyhouse/domain';
import { lotKey } from '../../book/product-stock';
import type { Entry } from '../../entry/entry';

type Moved = Pick<Entry, 'product' | 'lot' | 'units'>;

/**
 * What is left to come back of each entry of one sale, as positive units, in the order shipped. A return of a lot that
 * the sale did not ship stands for stock that had none, and then for whatever was shipped first.
 */
export function returnable<Sold extends Moved>(sold: readonly Sold[], returned: readonly Moved[]): Sold[] {
  const left = sold.map((entry) => ({ ...entry, units: -entry.units }));
  const [byLot, byProduct] = [groupBy(left, lotKey), groupBy(left, ({ product }) => product)];
  const unmatched = returned.map((entry) => ({ ...entry, units: takeFrom(byLot.get(lotKey(entry)), entry.units) }));
  for (const { product, units } of unmatched.filter((entry) => entry.units > 0n))
    takeFrom(byProduct.get(product), takeFrom(byLot.get(lotKey({ product, lot: '' })), units));
  return left.filter(({ units }) => units > 0n);
}

/** Takes units off these in turn, and returns how many it could not find. */
export function takeFrom<Part extends { units: Scaled }>(
  parts: Part[] | undefined,
  wanted: Scaled,
  took?: (part: Part, units: Scaled) => void,
): Scaled {
  let left = wanted;
  for (const part of parts ?? []) {
    if (left === 0n) break;
    const units = least(left, part.units);
    if (units === 0n) continue;
    part.units -= units;
    left -= units;
    took?.(part, units);
  }
  return left;
}
