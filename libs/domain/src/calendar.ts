import { DateTime, IANAZone } from 'luxon';
import { invalid } from './refusal';

/** A moment as ISO text in UTC, to the millisecond. These sort as text. */
export type Instant = string;
/** A calendar date, `2026-04-02`. */
export type Day = string;

const ISO_DAY = /^\d{4}-\d{2}-\d{2}$/;
const US_DAY = /^(\d{1,2})\/(\d{1,2})\/(\d{4})$/;
const ISO_MOMENT = /^\d{4}-\d{2}-\d{2}[T ]\d{2}:\d{2}/;
/** Most dates are already in this form, and parsing them shows in the time of a page. */
const INSTANT = /^\d{4}-\d{2}-\d{2}T([01]\d|2[0-3]):\d{2}:\d{2}\.\d{3}Z$/;
/** A client's clock may run this far ahead, and its "now" still means now. */
const CLOCK_SKEW_MS = 2000;

export const DAY_MS = 86_400_000;

/** So many times 24 hours earlier, whatever the clocks did in between. */
export const daysBefore = (moment: Instant, days: number): Instant =>
  new Date(Date.parse(moment) - days * DAY_MS).toISOString();

export const isTimeZone = (name: string): boolean => IANAZone.isValidZone(name);
export const isDay = (text: string): boolean => ISO_DAY.test(text);

/** Checks a date, or a date and time, and gives it in ISO spelling. */
export function parseDate(input: unknown): string {
  const text = typeof input === 'string' ? input.trim() : '';
  const [, month, day, year] = US_DAY.exec(text) ?? [];
  const iso = month && day ? `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}` : text.replace(' ', 'T');
  const parsed = isDay(iso) || ISO_MOMENT.test(iso) ? DateTime.fromISO(iso, { zone: 'utc' }) : null;
  if (!parsed?.isValid || parsed.year < 1000 || parsed.year > 9998) {
    throw invalid(`${JSON.stringify(input).slice(0, 50)} is not a date. Write 2026-04-02 or 2026-04-02T14:30:00Z.`);
  }
  return iso;
}

/** Days as one time zone counts them. Its methods take what `parseDate` gives. */
export class Calendar {
  constructor(readonly timeZone: string) {}

  dayOf(date: string): Day {
    if (this.timeZone === 'UTC' && INSTANT.test(date)) return date.slice(0, 10);
    return isDay(date) ? date : this.local(date).toFormat('yyyy-MM-dd');
  }

  /** A date alone gives the first moment of that day. */
  startOf(date: string): Instant {
    return INSTANT.test(date) ? date : this.local(date).toJSDate().toISOString();
  }

  /** A date alone gives the last moment of that day. */
  endOf(date: string): Instant {
    return isDay(date) ? this.local(date).endOf('day').toJSDate().toISOString() : this.startOf(date);
  }

  /** When a step dated so takes effect. Null leaves it to the ledger, which stamps the moment that it posts. */
  effectiveAt(date: string | null | undefined, now: Instant, path = 'date'): Instant | null {
    if (!date || (isDay(date) && date === this.dayOf(now))) return null;
    const at = this.endOf(date);
    if (at <= now) return at;
    if (!isDay(date) && Date.parse(at) - Date.parse(now) <= CLOCK_SKEW_MS) return null;
    throw invalid(`${date} is in the future. Use today's date or an earlier one.`, path);
  }

  format(date: string, pattern: string): string {
    return this.local(date).toFormat(pattern, { locale: 'en-US' });
  }

  /** The same moment, spelled with this zone's offset. */
  toIso(instant: Instant): string {
    return this.local(instant).toISO() ?? instant;
  }

  private local(date: string): DateTime {
    return DateTime.fromISO(date, { zone: this.timeZone === 'UTC' ? 'utc' : this.timeZone });
  }
}
