import { type Decimal, type Packing, decimal, unitsOf } from '@tallyhouse/domain';

export interface ProductUnits {
  product: number;
  units: Decimal;
}

/** What the ledger should hold for a document. `verify` compares that with what it does hold. */
export interface LedgerEffect {
  /** Whether it has a posting that is not canceled. */
  posted: boolean;
  /** Its net change of stock on hand; of a transfer, only what left. Null where only the ledger knows, as for a count. */
  moved: ProductUnits[] | null;
  /** What it reserves or has on order, fulfilled or not. */
  ordered: ProductUnits[];
}

export const NO_LEDGER_EFFECT: LedgerEffect = { posted: false, moved: [], ordered: [] };

export const postedEffect = (moved: ProductUnits[] | null): LedgerEffect => ({ posted: true, moved, ordered: [] });

export function signedUnits(
  lines: readonly { product: number; quantity: Decimal; packing: Packing }[],
  sign: '1' | '-1',
): ProductUnits[] {
  return lines.map(({ product, quantity, packing }) => ({
    product,
    units: decimal.multiply(unitsOf(quantity, packing), sign),
  }));
}
