const numbers = (minimumFractionDigits: number, maximumFractionDigits: number) => {
  // One spelling of numbers everywhere, because inputs take a decimal point.
  const format = new Intl.NumberFormat('en-US', { minimumFractionDigits, maximumFractionDigits });
  return (value: number | string | null | undefined): string =>
    value == null || value === '' ? '—' : format.format(value as number);
};

export const formatQuantity = numbers(0, 6);
export const formatMoney = numbers(2, 2);
export const formatUnitMoney = numbers(2, 4);

/** Such as "1 day" or "1,200 days". */
export const formatCount = (count: number | null, noun: string): string =>
  `${formatQuantity(count)} ${noun}${count === 1 ? '' : 's'}`;

const formats = new Map<string, Intl.DateTimeFormat>();

function spell(moment: Date, options: Intl.DateTimeFormatOptions, locale?: string): string {
  const key = JSON.stringify([options, locale]);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, options);
  formats.set(key, format);
  return format.format(moment);
}

const isDay = (text: string): boolean => text.length === 10;

/** A day stays the same day in any zone. A moment is shown as its day in the company's zone. */
export const formatDate = (iso: string, timeZone = 'UTC'): string =>
  spell(new Date(iso), { dateStyle: 'medium', timeZone: isDay(iso) ? 'UTC' : timeZone });

export const formatMoment = (iso: string, timeZone: string): string =>
  isDay(iso) ? formatDate(iso) : spell(new Date(iso), { dateStyle: 'medium', timeStyle: 'short', timeZone });

/** The ISO day that is so many days from today in a zone. */
export function dayFromToday(timeZone: string, days = 0): string {
  const today = new Date(spell(new Date(), { timeZone }, 'sv-SE'));
  today.setUTCDate(today.getUTCDate() + days);
  return today.toISOString().slice(0, 10);
}
