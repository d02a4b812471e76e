import { type Decimal, decimal, fold, groupBy, pairUp, unitsPerCase } from '@tallyhouse/domain';
import type { DocumentLine } from './lines';

type Priced = Pick<DocumentLine, 'product' | 'packing' | 'unitPrice'> &
  Partial<Pick<DocumentLine, 'quantity' | 'lot' | 'sublocation'>>;

/** From the closest likeness to the loosest. */
const LIKENESSES: ((line: Priced) => string)[] = [
  (line) => `${line.product} ${line.packing} ${line.quantity} ${line.sublocation} ${fold(line.lot ?? '')}`,
  (line) => `${line.product} ${line.packing} ${line.sublocation} ${fold(line.lot ?? '')}`,
  (line) => `${line.product} ${line.packing} ${line.quantity}`,
  (line) => `${line.product} ${line.packing}`,
];

/**
 * Gives each line that has no price that of the line in `source` that is most like it, so a product that is there at
 * two prices keeps both. A line with no counterpart takes its product's first price, converted to its packing.
 */
export function fillPrices<Line extends Priced>(lines: Line[], source: readonly Priced[]): Line[] {
  if (lines.every(({ unitPrice }) => unitPrice !== null)) return lines;
  const counterparts = pairUp<Priced>(lines, source, LIKENESSES);
  const priced = groupBy(
    source.filter(({ unitPrice }) => unitPrice !== null),
    ({ product }) => product,
  );
  return lines.map((line, i) => {
    if (line.unitPrice !== null) return line;
    const others = priced.get(line.product);
    const match = counterparts[i] ?? others?.find(({ packing }) => packing === line.packing) ?? others?.[0];
    return match ? { ...line, unitPrice: priceIn(line, match) } : line;
  });
}

/** The price of `match`, for one unit or case of this line's packing. */
export const priceIn = ({ packing }: Pick<Priced, 'packing'>, match: Priced): Decimal | null =>
  match.unitPrice && decimal.scale(match.unitPrice, unitsPerCase(packing), unitsPerCase(match.packing));
