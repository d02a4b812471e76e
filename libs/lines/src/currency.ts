import type { Directory } from '@tallyhouse/directory';
import { type Currency, type Day, type Rate, invalid } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';

/** The currency of a document's prices. */
export interface InCurrency {
  /** Null: the company's. */
  currency: Currency | null;
  /** Null while the document follows the table of rates, and always in the company's currency. */
  exchangeRate: Rate | null;
}

export type Rates = Pick<Directory['exchangeRates'], 'on' | 'require'>;

/** A currency as documents store it. */
export const storedCurrency = ({ caller }: Context, currency: Currency | null | undefined): Currency | null =>
  !currency || currency === caller.company.currency ? null : currency;

/** What a party trades in, as documents store it. */
export const currencyOfParty = (context: Context, party: number | null | undefined): Currency | null =>
  storedCurrency(context, context.directory.parties.get(party)?.currency);

export const currencyName = (currency: Currency | null): string => currency ?? "the company's currency";

/** A rate that was sent for an amount in this currency, as documents store it. */
export function ownRate(currency: Currency | null, rate: Rate | null | undefined, path = 'exchangeRate'): Rate | null {
  if (currency !== null) return rate ?? null;
  if (!rate || rate === '1') return null;
  throw invalid(
    `The rate ${rate} cannot apply to the company's own currency. Name the other currency, or leave the rate out.`,
    path,
  );
}

/** The rate that values a document on this day. Null if it has none of its own, and the table has none either. */
export function rateOn({ currency, exchangeRate }: InCurrency, day: Day, rates: Rates): Rate | null {
  return currency === null ? '1' : (exchangeRate ?? rates.on(currency, day));
}

/** As `rateOn`, but a missing rate is refused. */
export function requireRate(
  { currency, exchangeRate }: InCurrency,
  day: Day,
  rates: Rates,
  path = 'exchangeRate',
): Rate {
  return currency === null ? '1' : (exchangeRate ?? rates.require(currency, day, path));
}

/** For `settle`: a step that began before an upgrade holds a document with no currency. */
export const withCurrency = <Doc extends InCurrency>(document: Doc): Doc =>
  document.currency === undefined ? { ...document, currency: null, exchangeRate: null } : document;
