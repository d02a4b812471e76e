import type { LedgerLine, ProductRecord } from '@tallyhouse/contracts';
import type { Directory } from '@tallyhouse/directory';
import {
  type Decimal,
  type LotDates,
  type Packing,
  Refusal,
  checkLotDates,
  decimal,
  distinct,
  invalid,
  unitsOf,
} from '@tallyhouse/domain';
import { type Context, type Infer, LIMITS, allRead, handOn, input, lotInput, packingInput } from '@tallyhouse/graph';

const UNITS_LIMIT = '1000000000';

/** Which stock a line means. */
export interface LineItem extends LotDates {
  product: number;
  packing: Packing;
  lot: string;
  sublocation: number | null;
}

export interface DocumentLine extends LineItem {
  /** In cases, where there is a packing. So is the price. */
  quantity: Decimal;
  unitPrice: Decimal | null;
}

/** The fields of `LineInput` that say which stock is meant, for inputs with other quantities. */
export const lineItemFields = {
  product: input.reference("A product's SKU, URL, barcode or short code."),
  packing: packingInput,
  lotId: lotInput,
  expiryDate: input.date('When the lot expires. With no `lotId`, the date is the lot.').optional(),
  manufactureDate: input.date('When the lot was made. With no `lotId`, the date is the lot.').optional(),
  sublocation: input.reference('A bin within the facility.').optional(),
};

export const lineInput = input.object(
  'LineInput',
  'A quantity of a product. What an outbound line leaves open, the ledger picks.',
  {
    ...lineItemFields,
    quantity: input.decimal('Units, or cases where there is a packing.', 'positive'),
    unitPrice: input.decimal('The price of one unit, or of one case.', 'notNegative').optional(),
    supplierSku: input
      .name("Only on a purchase order: the supplier's own code for the product. By default the one in its price list.")
      .optional(),
  },
);
export type LineInput = Infer<typeof lineInput>;

export const linesInput = lineInput.list('What is moved.', { min: 1, max: LIMITS.documentLines });

/** A short code gives its packing and lot too. */
export function resolveProduct(
  { products, shortCodes }: Directory,
  reference: string,
  path: string,
): { product: ProductRecord; packing: Packing; lot: string } {
  const product = products.find(reference, path);
  const code = product ? undefined : shortCodes.find(reference, path);
  if (code) return { product: products.at(code.product), packing: code.packing, lot: code.lot };
  return { product: product ?? products.resolve(reference, path), packing: '', lot: '' };
}

/** `path` is the line's own, such as `lines[2]`. The ledger checks that the sublocation is in the facility. */
export function resolveLineItem(
  { directory, calendar }: Context,
  sent: Omit<LineInput, 'quantity' | 'unitPrice'>,
  path: string,
): LineItem {
  const { product, packing, lotId, expiryDate, manufactureDate, sublocation, supplierSku, ...unread } = sent;
  allRead(unread);
  if (supplierSku)
    throw invalid("Only a purchase order has the supplier's codes. Leave it out.", `${path}.supplierSku`);
  const named = resolveProduct(directory, product, `${path}.product`);
  const expiresOn = expiryDate ? calendar.dayOf(expiryDate) : null;
  const madeOn = manufactureDate ? calendar.dayOf(manufactureDate) : null;
  checkLotDates({ expiresOn, madeOn }, `${path}.expiryDate`);
  return {
    product: named.product.key,
    packing: packing || named.packing,
    lot: lotId || named.lot || (expiresOn ?? madeOn ?? ''),
    expiresOn,
    madeOn,
    sublocation: sublocation ? directory.facilities.resolve(sublocation, `${path}.sublocation`).key : null,
  };
}

export function resolveLines(context: Context, sent: readonly LineInput[], path = 'lines'): DocumentLine[] {
  return sent.map((line, i) => {
    const { quantity, unitPrice, ...stock } = line;
    const item = resolveLineItem(context, handOn(stock), `${path}[${i}]`);
    if (item.packing && decimal.compare(unitsOf(quantity, item.packing), UNITS_LIMIT) >= 0) {
      const reason = `${quantity} cases of ${item.packing} are too many: a line's units must be below the limit of 1,000,000,000.`;
      throw new Refusal('LIMIT_EXCEEDED', reason, `${path}[${i}].quantity`);
    }
    // On Node.js 20, a spread that gains fields makes a hidden class for each object, which shows in a bulk write.
    return Object.assign(item, { quantity, unitPrice: unitPrice ?? null });
  });
}

type Counted = Pick<DocumentLine, 'quantity' | 'packing'>;

export const lineUnits = ({ quantity, packing }: Counted): Decimal => unitsOf(quantity, packing);
export const totalUnits = (lines: readonly Counted[]): Decimal => decimal.sum(lines.map(lineUnits));
export const productsOf = (lines: readonly { product: number }[]): number[] =>
  distinct(lines.map(({ product }) => product));

export function unitsByProduct(lines: readonly (Counted & { product: number })[]): Map<number, Decimal> {
  const units = new Map<number, Decimal>();
  for (const line of lines) {
    const before = units.get(line.product);
    units.set(line.product, before ? decimal.add(before, lineUnits(line)) : lineUnits(line));
  }
  return units;
}

/** Null for a line with no price. */
export function lineAmount({ quantity, unitPrice }: Pick<DocumentLine, 'quantity' | 'unitPrice'>): Decimal | null {
  return unitPrice === null ? null : decimal.multiply(quantity, unitPrice);
}

export const subtotalOf = (lines: readonly DocumentLine[]): Decimal =>
  decimal.sum(lines.map((line) => lineAmount(line) ?? '0'));

/** Made for `lines.map(toLedgerLine)`. */
export function toLedgerLine(source: LineItem & Counted, line: number): LedgerLine {
  const { product, packing, lot, sublocation, expiresOn, madeOn } = source;
  return {
    line,
    product,
    units: lineUnits(source),
    packing,
    lot,
    sublocation,
    ...((expiresOn ?? madeOn) && { expiresOn, madeOn }),
  };
}
