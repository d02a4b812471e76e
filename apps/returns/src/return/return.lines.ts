import type { SaleRecord, SoldLine } from '@tallyhouse/contracts';
import { type DocumentLine, resolveLineItem } from '@tallyhouse/documents';
import { type Decimal, decimal, groupBy, invalid, unitsPerCase } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { type SkuOf, requireSold } from './receipt.rules';
import type { Finding, Placement } from './return-line.rules';
import type { Disposition, ReturnLine } from './return.entity';
import type { FindingInput, ReturnLineInput } from './return.inputs';

export const skusIn =
  ({ directory }: Context): SkuOf =>
  (product) =>
    directory.products.at(product).sku;

/** `sales` is null for a return that names neither a sale nor an order. */
export function resolveReturnLines(
  context: Context,
  sent: ReturnLineInput[],
  location: number,
  sales: SaleRecord[] | null,
): Omit<ReturnLine, 'id'>[] {
  const sold = groupBy(
    (sales ?? []).flatMap(({ lines }) => lines),
    ({ product }) => product,
  );
  const lines = sent.map((line, i) => {
    const item = resolveLineItem(context, line, `lines[${i}]`);
    return {
      ...item,
      ...place(context, location, line.disposition ?? null, item.sublocation, `lines[${i}]`),
      quantity: line.quantity,
      unitPrice: line.unitPrice ?? priceOf(item, sold.get(item.product) ?? []),
      reason: line.reason ?? null,
      receipts: [],
    };
  });
  if (sales) requireSold(lines, sales, skusIn(context));
  return lines;
}

export function resolveFindings(context: Context, sent: FindingInput[], location: number): Finding[] {
  return sent.map(({ line, quantity = null, reason = null, disposition, sublocation }, i) => {
    const bin = sublocation ? context.directory.facilities.resolve(sublocation, `lines[${i}].sublocation`).key : null;
    return { line, quantity, reason, ...place(context, location, disposition, bin, `lines[${i}]`) };
  });
}

/** The first price that it was sold for, converted to the packing that it comes back in. */
function priceOf({ packing }: Pick<DocumentLine, 'packing'>, sold: SoldLine[]): Decimal | null {
  const priced = sold.filter(({ unitPrice }) => unitPrice !== null);
  const line = priced.find((each) => each.packing === packing) ?? priced[0];
  return line?.unitPrice ? decimal.scale(line.unitPrice, unitsPerCase(packing), unitsPerCase(line.packing)) : null;
}

/** Checks that a disposition and a bin agree, and fills in the one from the other. */
function place(
  { directory }: Context,
  location: number,
  sent: Disposition | null,
  key: number | null,
  linePath: string,
): Placement {
  const path = `${linePath}.sublocation`;
  const site = directory.locationOf(directory.facilities.at(location));
  const bin = key === null ? null : directory.facilities.at(key);
  if (bin && (bin.parent !== site.key || bin.system)) throw invalid(`${bin.name} is not a bin of ${site.name}.`, path);
  const disposition = sent ?? (bin?.quarantine ? 'QUARANTINE' : 'RESTOCK');
  if (disposition === 'REJECTED' && bin) throw invalid('Rejected goods are never stocked. Leave the bin out.', path);
  if (disposition === 'DAMAGED' && !bin) throw invalid('Name the bin that holds damaged goods.', path);
  if (disposition === 'RESTOCK' && bin?.quarantine)
    throw invalid(`${bin.name} is for quarantine. Name another bin.`, path);
  if (disposition !== 'QUARANTINE') return { disposition, sublocation: key };
  const [only, another] = (bin ? [bin] : directory.facilities.all()).filter(
    ({ parent, quarantine, active }) => parent === site.key && quarantine && active,
  );
  if (!only || another) throw invalid(`Name one of the quarantine sublocations of ${site.name}.`, path);
  return { disposition, sublocation: only.key };
}
