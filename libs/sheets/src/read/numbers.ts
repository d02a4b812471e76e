import type { Cell } from './cell';
import type { Readings } from './readings';

export type DecimalMark = 'point' | 'comma';

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|CAD|AUD|NZD|JPY|CNY|INR|SEK|NOK|DKK|PLN|CZK|kr\.?|zł`;
/** After a number, only the best known codes count: "5 KGS" is a weight, and not Kyrgyz money. */
const LEADING = String.raw`${Intl.supportedValuesOf('currency').join('|')}|${CURRENCY}|Rs\.?|Rp\.?|RM`;
const OUTER_CURRENCY = new RegExp(
  String.raw`(?<=^[-+(]?)(?:${LEADING}) ?(?=[-(\d.,])| ?(?:${CURRENCY})(?=[-)]?$)`,
  'iu',
);
/** Most cells, and read at once. Three decimals are left to the full reading, since they may be thousands. */
const PLAIN = /^(?:0|[1-9]\d{0,14})(\.\d?[1-9])?$/;
/** Only words for single units: "5 cases" or "2 kg" is not simply 5 or 2. */
const PIECES = / ?(?:pcs?|pieces?|ea|each|units?|stk)\.?$/i;

const spelling = (mark: string, groups: string): RegExp =>
  new RegExp(
    String.raw`^(\d*|[1-9]\d{0,2}([${groups}])\d{3}(?:\2\d{3})*|[1-9]\d?(?:[${groups}]\d\d)+[${groups}]\d{3})(?:[${mark}](\d*))?(?:e([+-]?\d{1,2}))?$`,
    'i',
  );
const SPELLINGS = { point: spelling('.', ", '’"), comma: spelling(',', ". '’") };

export const currencyOf = (text: string): string | undefined =>
  /^[\d.,]*$/.test(text) ? undefined : OUTER_CURRENCY.exec(text)?.[0].trim().toUpperCase();

export const isNumber = (cell: Cell): boolean => Object.keys(numberReadings(cell)).length > 0;

/** Thousands come in whole groups, so `13,75` has one reading and `1,234` has two. */
export function numberReadings({ text, number }: Cell): Readings<DecimalMark> {
  if (number !== undefined) {
    const { point } = numberReadings({ text: String(Number(number.toPrecision(15))) });
    return point === undefined ? {} : { point, comma: point };
  }
  const plainly = PLAIN.exec(text);
  if (plainly) return plainly[1] ? { point: text } : { point: text, comma: text };
  const bare = text
    .replace(/[\uff01-\uff5e\u2009]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2212\u2013]/g, '-')
    .replace(OUTER_CURRENCY, '')
    .replace(PIECES, '');
  const negative = /^(?:- ?(.+)|(.+)-|\((.+)\))$/.exec(bare);
  const digits = negative ? negative.slice(1).join('') : bare.replace(/^\+/, '');
  const readings: Readings<DecimalMark> = {};
  for (const mark of ['point', 'comma'] as const) {
    const [, whole = '', grouped, fraction = '', exponent = '0'] = SPELLINGS[mark].exec(digits) ?? [];
    if (grouped && /e/i.test(digits)) continue;
    if (whole || fraction) readings[mark] = plain(!!negative, whole.replace(/\D/g, ''), fraction, Number(exponent));
  }
  return readings;
}

function plain(negative: boolean, whole: string, fraction: string, exponent: number): string {
  const zeros = '0'.repeat(Math.abs(exponent));
  const digits = zeros + whole + fraction + zeros;
  const point = zeros.length + whole.length + exponent;
  const decimals = digits.slice(point).replace(/0+$/, '');
  const size = (digits.slice(0, point).replace(/^0+/, '') || '0') + (decimals && `.${decimals}`);
  return negative && size !== '0' ? `-${size}` : size;
}
