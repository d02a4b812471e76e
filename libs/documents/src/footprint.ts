import { type Decimal, type Packing, decimal, unitsOf } from '@tallyhouse/domain';

export interface ProductUnits {
  product: number;
  units: Decimal;
}

/** The mark that a document leaves on the ledger. `verify` holds the two against each other. */
export interface Footprint {
  /** Whether it has a posting that is not canceled. */
  posted: boolean;
  /** Its net change of stock on hand; of a transfer, only what left. Null where only the ledger knows, as for a count. */
  moved: ProductUnits[] | null;
  /** What it reserves or has on order, fulfilled or not. */
  ordered: ProductUnits[];
}

export const NO_FOOTPRINT: Footprint = { posted: false, moved: [], ordered: [] };

export const footprintOf = (moved: ProductUnits[] | null): Footprint => ({ posted: true, moved, ordered: [] });

export function signedUnits(
  lines: readonly { product: number; quantity: Decimal; packing: Packing }[],
  sign: '1' | '-1',
): ProductUnits[] {
  return lines.map(({ product, quantity, packing }) => ({
    product,
    units: decimal.multiply(unitsOf(quantity, packing), sign),
  }));
}
