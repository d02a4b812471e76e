import { type Currency, type Decimal, decimal, fold, groupBy, invalid, pairUp, unitsPerCase } from '@tallyhouse/domain';
import { type InCurrency, currencyName } from './currency';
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

/** An order or a sale, which gives its prices to another document's unpriced lines. */
interface PriceSource extends Pick<InCurrency, 'currency'> {
  lines: readonly Priced[];
}

/** Whether lines take the source's prices. In another currency they cannot, and must then have their own. */
export function takesPricesOf(
  source: PriceSource,
  name: string,
  currency: Currency | null,
  lines: readonly Priced[],
): boolean {
  if (source.currency === currency) return true;
  const priced = new Set(source.lines.filter(({ unitPrice }) => unitPrice !== null).map(({ product }) => product));
  const i = lines.findIndex(({ product, unitPrice }) => unitPrice === null && priced.has(product));
  if (i < 0) return false;
  throw invalid(
    `${name} is in ${currencyName(source.currency)}, so its prices cannot be taken in ${currencyName(currency)}. Give lines[${i}] a price, or leave the currency out.`,
    `lines[${i}].unitPrice`,
  );
}
