import type { SaleRecord, SoldLine } from '@tallyhouse/contracts';
import { type Decimal, Refusal, decimal } from '@tallyhouse/domain';
import { lineUnits, unitsByProduct } from '@tallyhouse/lines';
import type { Return } from './return.entity';

export type SkuOf = (product: number) => string;

/** A draft return, which has first claim on what it lists. */
export type Claim = Pick<Return, 'id' | 'sale' | 'lines'>;

/** The units of each product that can still come back from these sales. */
function returnable(sales: readonly SaleRecord[], claims: readonly Claim[]): Map<number, Decimal> {
  const room = unitsByProduct(sales.flatMap(({ lines }) => lines));
  // What a draft has received is a part of its claim.
  const claimants = new Set<unknown>(claims.map(({ id }) => id));
  const gone: SoldLine[] = [
    ...sales.flatMap(({ returned }) => returned).filter(({ returnId }) => !claimants.has(returnId)),
    ...claims.flatMap(({ lines }) => lines),
  ];
  for (const [product, units] of unitsByProduct(gone))
    room.set(product, decimal.subtract(room.get(product) ?? '0', units));
  return room;
}

/**
 * Holds a return against its sale, and against all that its order sold, after the other drafts' `claims`. A return can
 * be closed, and credited, with nothing received, so the ledger's check of receipts would come too late.
 */
export function requireSold(
  { sale, orderId, lines }: Return,
  sales: readonly SaleRecord[],
  claims: readonly Claim[],
  skuOf: SkuOf,
): void {
  if (sale !== null) {
    const named = sales.filter(({ id }) => id === sale);
    requireRoom(
      lines,
      named,
      claims.filter((claim) => claim.sale === sale),
      skuOf,
    );
  }
  if (orderId !== null) requireRoom(lines, sales, claims, skuOf);
}

function requireRoom(lines: SoldLine[], sales: readonly SaleRecord[], claims: readonly Claim[], skuOf: SkuOf): void {
  const room = returnable(sales, claims);
  const asked = new Map<number, Decimal>();
  for (const [i, line] of lines.entries()) {
    const units = decimal.add(asked.get(line.product) ?? '0', lineUnits(line));
    const left = room.get(line.product) ?? '0';
    asked.set(line.product, units);
    if (decimal.compare(units, left) <= 0) continue;
    const rival = claims.find((claim) => claim.lines.some(({ product }) => product === line.product));
    const advice = rival ? ` or on a draft. Change or cancel return ${rival.id} first` : '';
    const reason = `Cannot return ${units} of ${skuOf(line.product)}: ${left} shipped and not yet returned${advice}.`;
    throw new Refusal('EXCEEDS_SOURCE', reason, `lines[${i}].quantity`);
  }
}
