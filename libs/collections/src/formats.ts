import { Calendar, type Decimal, invalid, isDay, isTimeZone } from '@tallyhouse/domain';
import type { Args, Context } from '@tallyhouse/graph';
import type { Options } from './options';

/** The ways to show one kind of value. */
export interface Format<Value = never> {
  raw(value: Value, calendar: Calendar): unknown;
  display(value: Value, calendar: Calendar): string;
  abbreviated?(value: Value, calendar: Calendar): string;
  isZero?(value: Value): boolean;
  /** What is displayed for no value. By default, null. */
  absent?: string;
  /** Whether the field takes `timezone`. */
  zoned?: boolean;
}

export const FORMATTERS = ['none', 'default', 'html', 'abbreviated', 'blank-zero'];

export const textFormat: Format<string | number> = { raw: String, display: String };

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 1 });

export function numberFormat(minimumFractionDigits: number, maximumFractionDigits: number): Format<Decimal | number> {
  const options = {
    minimumFractionDigits,
    maximumFractionDigits,
    roundingMode: 'halfEven',
    signDisplay: 'negative',
  } as const;
  const full = new Intl.NumberFormat('en-US', options);
  return {
    raw: (value) => Number(value) || 0,
    // Given text, Intl rounds the exact decimal.
    display: (value) => full.format(value as `${number}`),
    abbreviated: (value) => compact.format(Number(value)),
    isZero: (value) => Number(value) === 0,
  };
}

export const dateFormat: Format<string> = {
  raw: (value, calendar) => calendar.dayOf(value),
  display: (value, calendar) => calendar.format(value, 'M/d/yyyy'),
  abbreviated: (value, calendar) => calendar.format(value, 'M/d/yy'),
  zoned: true,
};

export const timestampFormat: Format<string> = {
  raw: (value, calendar) => (isDay(value) || calendar.timeZone === 'UTC' ? value : calendar.toIso(value)),
  display: (value, calendar) =>
    calendar.format(value, 'MMM d yyyy h:mm:ss a').replace(/[AP]M$/, (half) => half.toLowerCase()),
  abbreviated: (value, calendar) => calendar.format(value, 'M/d/yy H:mm'),
  zoned: true,
};

export function optionFormat(options: Options): Format<string | number> {
  return { raw: String, display: (code) => options[code] ?? String(code) };
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

const toHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => ESCAPES[character] ?? '').replace(/\r\n|\r|\n/g, '<br>');

export function applyFormat(format: Format, found: unknown, html: boolean, args: Args, context: Context): unknown {
  const formatter =
    (args['formatter'] as string | null | undefined) ?? (html ? 'html' : context.scope.display ? 'default' : 'none');
  if (!FORMATTERS.includes(formatter))
    throw invalid(`"${formatter}" is not a formatter. Use one of: ${FORMATTERS.join(', ')}.`);
  const calendar = args['timezone'] ? calendarOf(args['timezone'] as string) : context.calendar;
  if (found === null || found === undefined) return formatter === 'none' ? null : (format.absent ?? null);
  const value = found as never;
  if (formatter === 'none') return format.raw(value, calendar);
  if (formatter === 'abbreviated' && format.abbreviated) return format.abbreviated(value, calendar);
  if (formatter === 'blank-zero' && format.isZero?.(value)) return '';
  const shown = format.display(value, calendar);
  return formatter === 'html' ? toHtml(shown) : shown;
}

const knownZones = new Set<string>();

function calendarOf(timeZone: string): Calendar {
  if (!knownZones.has(timeZone.toLowerCase())) {
    if (!isTimeZone(timeZone)) throw invalid(`"${timeZone}" is not a time zone. Use a name such as Europe/London.`);
    knownZones.add(timeZone.toLowerCase());
  }
  return new Calendar(timeZone);
}
