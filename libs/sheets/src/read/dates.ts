import { DateTime, Info } from 'luxon';
import type { Cell } from './cell';
import type { Readings } from './readings';

export type DateOrder = 'dmy' | 'mdy';

const TIME =
  /(?:T|,? +(?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]\.?m\.?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'];
/** Days since the end of 1899, from 1954 to 2118. Smaller numbers are more likely in the wrong column. */
const SERIAL = /^[2-7]\d{4}(?:[.,]\d+)?$/;

let months: string[][] | undefined;

/** Gives ISO text: a day, or a day and time, with an offset only where the cell has one. */
export function dateReadings({ text }: Cell): Readings<DateOrder> {
  const spelled = (SERIAL.test(text) ? fromSerial(text) : text).normalize('NFKC').replace(WEEKDAY, '');
  const clock = TIME.exec(spelled);
  const time = clock ? timeOf(clock) : '';
  if (time === null) return {};
  const days = dayReadings(spelled.slice(0, clock?.index).trim());
  return Object.fromEntries(Object.entries(days).flatMap(([order, day]) => (day ? [[order, day + time]] : [])));
}

function fromSerial(text: string): string {
  const seconds = Math.round((Number(text.replace(',', '.')) - 25_569) * 86_400);
  return new Date(seconds * 1000).toISOString().slice(0, 19);
}

/** Midnight counts as no time, since a workbook cannot tell the two apart. */
function timeOf([, hours = '', minutes = '', seconds = '00', fraction = '', half, zone = '']: string[]): string | null {
  const hour = half ? (Number(hours) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(hours);
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return null;
  const millis = fraction.slice(0, 3).replace(/0+$/, '');
  const offset = /^(?:[a-z]|[+-]00:?(?:00)?$)/i.test(zone)
    ? 'Z'
    : zone && `${zone.slice(0, 3)}:${zone.slice(3).replace(':', '') || '00'}`;
  const time = `T${String(hour).padStart(2, '0')}:${minutes}:${seconds}${millis && `.${millis}`}${offset}`;
  return time === 'T00:00:00' ? '' : time;
}

function dayReadings(text: string): Readings<DateOrder> {
  const certain = (day: string | undefined): Readings<DateOrder> => ({ dmy: day, mdy: day });
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1);
  const parts =
    compact ??
    text
      .replace(/(?<=\d)(?:st|nd|rd|th)\b/i, '')
      .split(/[-/.,\s年月日]+/)
      .filter(Boolean);
  const [a = '', b = '', c = ''] = parts;
  if (parts.length !== 3) return {};
  if (/^\d{4}$/.test(a)) return certain(isoDay(a, b, c));
  if (/^\D/.test(a)) return certain(isoDay(c, a, b));
  if (/^\D/.test(b)) return certain(isoDay(c, b, a));
  const readings = { dmy: isoDay(c, b, a), mdy: isoDay(c, a, b) };
  // Nobody who writes 03.04.2026 means March.
  return text.includes('.') && readings.dmy ? { dmy: readings.dmy } : readings;
}

function isoDay(year: string, month: string, day: string): string | undefined {
  if (!/^(?:19|2\d)?\d\d$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const century = year.length === 4 ? 0 : Number(year) < 70 ? 2000 : 1900;
  const number = /^\d\d?$/.test(month) ? Number(month) : monthNumber(month.toLowerCase());
  return DateTime.utc(century + Number(year), number, Number(day)).toISODate() ?? undefined;
}

/** Zero for a word that begins the name of no month, or of two. */
function monthNumber(word: string): number {
  months ??= LANGUAGES.map((locale) => Info.months('long', { locale }).map((name) => name.toLowerCase()));
  const [only = 0, other] = new Set(
    months.flatMap((names) => names.flatMap((name, i) => (name.startsWith(word) ? i + 1 : []))),
  );
  return word.length >= 3 && !other ? only : 0;
}
