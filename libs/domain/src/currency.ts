import type { Decimal } from './decimal';
import { invalid } from './refusal';
import { fromScaled, proportion, toScaled } from './scaled';

/** A three-letter code of ISO 4217, in capitals. */
export type Currency = string;
/** Units of the company's currency for one unit of another, as plain text. It has more decimals than a `Decimal`. */
export type Rate = string;

export const DEFAULT_CURRENCY: Currency = 'USD';
export const CURRENCIES: readonly Currency[] = Intl.supportedValuesOf('currency');
export const RATE_PLACES = 12;

const KNOWN = new Set(CURRENCIES);
const RATE = /^0*(\d{0,40})(?:\.(\d{0,40}?)0*)?$/;

export function parseCurrency(sent: string): Currency {
  const code = sent.trim().toUpperCase();
  if (!KNOWN.has(code))
    throw invalid(`"${sent.slice(0, 50)}" is not a known currency. Use its three-letter code, such as EUR.`);
  return code;
}

/** The decimals of a currency's minor unit: 2 for USD, 0 for JPY. */
export function minorDigits(currency: Currency): number {
  return new Intl.NumberFormat('en-US', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ?? 2;
}

/** Reads a rate that a caller sent. It is never rounded: too many decimals are refused. */
export function parseRate(sent: string): Rate {
  const shown = sent.slice(0, 50);
  const [, whole = '', fraction = ''] = (sent.length <= 100 && RATE.exec(sent.trim())) || [];
  if (!whole && !fraction) throw invalid(`"${shown}" is not a rate. Write a number above zero, like 1.0825.`);
  if (fraction.length > RATE_PLACES)
    throw invalid(`The rate ${shown} has more than the limit of ${RATE_PLACES} decimals.`);
  if (whole.length > 9) throw invalid(`The rate ${shown} is too large: it must be below the limit of 1,000,000,000.`);
  return (whole || '0') + (fraction && `.${fraction}`);
}

function scaledRate(rate: Rate): bigint {
  const [whole = '', fraction = ''] = rate.split('.');
  return BigInt(whole + fraction.padEnd(RATE_PLACES, '0'));
}

/** An amount at rate `from`, in the currency whose rate is `to`: by default the company's. It is rounded once. */
export function convert(amount: Decimal, from: Rate, to: Rate = '1'): Decimal {
  return from === to ? amount : fromScaled(proportion(toScaled(amount), scaledRate(from), scaledRate(to)));
}
