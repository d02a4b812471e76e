import type { EventCharge } from '@tallyhouse/contracts';
import type { Directory } from '@tallyhouse/directory';
import { type Currency, type Day, type Decimal, type Rate, invalid } from '@tallyhouse/domain';
import { type Context, type Infer, type InputField, allRead, currencyInput, input, rateInput } from '@tallyhouse/graph';
import { type InCurrency, type Rates, ownRate, storedCurrency } from './currency';
import { resolveProduct } from './lines';

const MAX_CHARGES = 50;

export const SHARES = { SUBTOTAL: 'Subtotal', QUANTITY: 'Units', WEIGHT: 'Weight', VOLUME: 'Volume' } as const;

/** An amount on a document besides its lines, such as freight. */
export interface Charge {
  description: string | null;
  amount: Decimal;
  allocateBy: keyof typeof SHARES;
  /** Only this product's lines bear it. */
  product?: number;
  /** Absent: its document's. Null: the company's. */
  currency?: Currency | null;
  /** Absent while it follows its document or, in a third currency, the table of rates. */
  exchangeRate?: Rate;
}

const chargeInput = input.object(
  'AdjustmentInput',
  'An amount besides the lines. On a shipment it is shared over them.',
  {
    description: input.text('What it is for.', 200).optional(),
    amount: input.decimal('Negative for a discount.', 'any'),
    allocateBy: input
      .choice('Share', 'What an amount is shared by. With no prices, SUBTOTAL shares by units.', SHARES)
      .withDefault('SUBTOTAL'),
    product: input.reference('The one product that bears it, as with duty.').optional(),
    currency: currencyInput.about("The currency of `amount`. By default the document's.").optional(),
    exchangeRate: rateInput
      .about("Its own rate. By default the document's or, in another currency, the table's on the document's date.")
      .optional(),
  },
);
export type ChargeInput = Infer<typeof chargeInput>;

export const chargesInput = (about: string): InputField<ChargeInput[] | null | undefined> =>
  chargeInput.list(about, { max: MAX_CHARGES }).optional();

export function resolveCharges(context: Context, sent: readonly ChargeInput[], path: string): Charge[] {
  return sent.map(({ description, amount, allocateBy, product, currency, exchangeRate, ...unread }, i) => {
    allRead(unread);
    return {
      description: description ?? null,
      amount,
      allocateBy,
      ...(product && { product: resolveProduct(context.directory, product, `${path}[${i}].product`).product.key }),
      ...(currency && { currency: storedCurrency(context, currency) }),
      ...(exchangeRate && { exchangeRate }),
    };
  });
}

/** The currency of a charge, and the rate that it has so far: its own, or in the same currency its document's. */
export function currencyOfCharge({ currency, exchangeRate }: Charge, document: InCurrency): InCurrency {
  const own = currency === undefined ? document.currency : currency;
  return { currency: own, exchangeRate: exchangeRate ?? (own === document.currency ? document.exchangeRate : null) };
}

/** Gives each charge in a third currency the table's rate for this day, unless it has one. */
export function withChargeRates(
  charges: Charge[],
  document: InCurrency,
  day: Day,
  rates: Rates,
  path: string,
): Charge[] {
  return charges.map((charge, i) => {
    const { currency, exchangeRate } = charge;
    if (!currency || currency === document.currency || exchangeRate) return charge;
    return { ...charge, exchangeRate: rates.require(currency, day, `${path}[${i}].exchangeRate`) };
  });
}

/** Refuses a charge that names a product which is not on the document, or that has a rate and no currency for it. */
export function requireFitting(
  charges: readonly Charge[],
  document: InCurrency & { lines: readonly { product: number }[] },
  products: Directory['products'],
  path: string,
): void {
  for (const [i, charge] of charges.entries()) {
    ownRate(currencyOfCharge(charge, document).currency, charge.exchangeRate, `${path}[${i}].exchangeRate`);
    const { product } = charge;
    if (product === undefined || document.lines.some((line) => line.product === product)) continue;
    throw invalid(
      `${path}[${i}] is for ${products.at(product).sku}, which is on no line. Name another product, or none.`,
      `${path}[${i}].product`,
    );
  }
}

export function eventCharge(charge: Charge, document: InCurrency, { products }: Directory): EventCharge {
  const { description, amount, allocateBy, product } = charge;
  const sku = product === undefined ? null : products.at(product).sku;
  return { description, amount, allocateBy, sku, ...currencyOfCharge(charge, document) };
}
