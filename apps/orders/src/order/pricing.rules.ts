import { type Directory, priceFor } from '@tallyhouse/directory';
import { type Calendar, type Currency, type Decimal, convert, decimal, given, unitsPerCase } from '@tallyhouse/domain';
import {
  type Charge,
  currencyOfCharge,
  lineUnits,
  ownRate,
  rateOn,
  requireFitting,
  requireRate,
  withChargeRates,
} from '@tallyhouse/lines';
import type { Order, OrderLine } from './order.entity';

/** What pricing an order looks up. `currency` is the company's. */
export interface Trade {
  directory: Pick<Directory, 'products' | 'parties' | 'exchangeRates' | 'supplierTerms'>;
  calendar: Calendar;
  currency: Currency;
}

export const totalOf = ({ subtotal, adjustmentTotal }: Order): Decimal => decimal.add(subtotal, adjustmentTotal);

const stored = (currency: Currency | null | undefined, trade: Trade): Currency | null =>
  currency === trade.currency ? null : (currency ?? null);

/** What a new party brings, unless the changes say otherwise. Amounts that stay on the order keep their currency. */
export function defaultsOfParty(
  order: Order,
  changes: Partial<Pick<Order, 'party' | 'adjustments'>> & { lines?: unknown },
  trade: Trade,
): Partial<Pick<Order, 'currency' | 'terms'>> {
  if (changes.party === undefined || changes.party === order.party) return {};
  const [before, after] = [order.party, changes.party].map((key) => trade.directory.parties.get(key));
  const keepsAmounts =
    (!changes.lines && order.lines.some(({ unitPrice }) => unitPrice !== null)) ||
    (!changes.adjustments && order.adjustments.length > 0);
  return given({
    currency: keepsAmounts ? undefined : stored(after?.currency, trade),
    terms: order.terms === (before?.defaultTerms ?? null) ? (after?.defaultTerms ?? null) : undefined,
  });
}

/** Gives a purchase order's lines the supplier's codes and prices, where they have none. */
export function withSupplierTerms(order: Order, trade: Trade): OrderLine[] {
  const { type, party, lines } = order;
  if (type !== 'PURCHASE_ORDER' || party === null) return lines;
  const { directory, calendar } = trade;
  const day = calendar.dayOf(order.orderDate);
  return lines.map((line, i) => {
    const terms = directory.supplierTerms(line.product, party);
    if (!terms) return line;
    const coded = !line.supplierSku && terms.supplierSku ? { ...line, supplierSku: terms.supplierSku } : line;
    const each = line.unitPrice === null ? priceFor(terms, lineUnits(line)) : null;
    if (each === null) return coded;
    const price = decimal.multiply(each, unitsPerCase(line.packing));
    const currency = stored(terms.currency ?? directory.parties.get(party)?.currency, trade);
    if (currency === order.currency) return { ...coded, unitPrice: price };
    const from = requireRate({ currency, exchangeRate: null }, day, directory.exchangeRates, `lines[${i}].unitPrice`);
    return { ...coded, unitPrice: convert(price, from, requireRate(order, day, directory.exchangeRates)) };
  });
}

/**
 * Adds up the adjustments, and settles the rate. A draft follows the table, unless its total depends on the rate. An
 * order posts nothing, so it may otherwise do without one.
 */
export function valued(order: Order, { directory, calendar }: Trade): Order {
  const own = { ...order, exchangeRate: ownRate(order.currency, order.exchangeRate) };
  if (order.currency === null && !order.adjustments.length) return { ...own, adjustmentTotal: '0' };
  const rates = directory.exchangeRates;
  const day = calendar.dayOf(order.orderDate);
  requireFitting(order.adjustments, order, directory.products, 'adjustments');
  if (order.currency !== null) {
    if (order.adjustments.some((charge) => isInOtherCurrency(charge, order)))
      own.exchangeRate = requireRate(own, day, rates);
    else if (order.status !== 'ORDER_CREATED') own.exchangeRate = rateOn(own, day, rates);
  }
  own.adjustments = withChargeRates(order.adjustments, order, day, rates, 'adjustments');
  return { ...own, adjustmentTotal: decimal.sum(own.adjustments.map((charge) => amountOn(own, charge))) };
}

const isInOtherCurrency = (charge: Charge, order: Order): boolean =>
  currencyOfCharge(charge, order).currency !== order.currency;

/** An adjustment in the currency of its order, which has been `valued`. */
export function amountOn(order: Order, charge: Charge): Decimal {
  if (!isInOtherCurrency(charge, order)) return charge.amount;
  return convert(charge.amount, charge.exchangeRate ?? '1', order.exchangeRate ?? '1');
}
