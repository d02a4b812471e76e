import type { SaleRecord } from '@tallyhouse/contracts';
import { type Currency, filled, given, invalid } from '@tallyhouse/domain';
import { type Context, allRead, handOn } from '@tallyhouse/graph';
import { fillPrices, resolveLineItem, takesPricesOf } from '@tallyhouse/lines';
import type { SkuOf } from './claim.rules';
import type { Finding, Placement } from './return-line.rules';
import type { Disposition, ReturnLine } from './return.entity';
import type { FindingInput, ReturnLineInput, UpdateInput } from './return.inputs';
import type { Changes } from './return.rules';

export const skusIn =
  ({ directory }: Context): SkuOf =>
  (product) =>
    directory.products.at(product).sku;

/** A line with no price takes the one that it had in `sales`, which must then be in the return's currency. */
export function resolveReturnLines(
  context: Context,
  sent: ReturnLineInput[],
  location: number,
  sales: SaleRecord[],
  currency: Currency | null,
): Omit<ReturnLine, 'id'>[] {
  const lines = sent.map((line, i) => {
    const { quantity, unitPrice, reason, disposition, ...stock } = line;
    const item = resolveLineItem(context, handOn(stock), `lines[${i}]`);
    return {
      ...item,
      ...place(context, location, disposition ?? null, item.sublocation, `lines[${i}]`),
      quantity,
      unitPrice: unitPrice ?? null,
      reason: reason ?? null,
      receipts: [],
    };
  });
  const priced = fillPrices(
    lines,
    sales.flatMap((sale) => (sale.currency === currency ? sale.lines : [])),
  );
  for (const sale of sales) takesPricesOf(sale, `Sale ${sale.id}`, currency, priced);
  return priced;
}

export function resolveDetails(
  { calendar }: Context,
  { notes, publicNotes, returnDate, exchangeRate, ...unread }: Omit<UpdateInput, 'id' | 'lines' | 'customer'>,
): Changes {
  allRead(unread);
  return {
    ...given({ notes, publicNotes, exchangeRate }),
    ...filled({ returnDate: returnDate && calendar.endOf(returnDate) }),
  };
}

export function resolveFindings(context: Context, sent: FindingInput[], location: number): Finding[] {
  return sent.map(({ line, quantity = null, reason = null, disposition, sublocation, ...unread }, i) => {
    allRead(unread);
    const bin = sublocation ? context.directory.facilities.resolve(sublocation, `lines[${i}].sublocation`).key : null;
    return { line, quantity, reason, ...place(context, location, disposition, bin, `lines[${i}]`) };
  });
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
