import { NO_PARTY } from '@tallyhouse/contracts';
import { containing } from '@tallyhouse/database';
import { type Instant, idOf, invalid, parseDate } from '@tallyhouse/domain';
import { type Context, described } from '@tallyhouse/graph';
import { type Options, listOptions, readOptions } from './options';
import type { Filter, Query } from './spec';
import { stringsOf } from './strings';

/** A column that must hold one of the values, several of which one must, or SQL made from the bound array. */
export type Target = string | string[] | ((values: string, query: Query) => string);

export function matchAny(target: Target, values: readonly unknown[], query: Query): string {
  if (typeof target === 'function') return target(query.bind(values), query);
  // Only a plain equality lets an index such as (product, at, id) also give the order, so that a page reads no more.
  const test = values.length === 1 ? `= ${query.bind(values[0])}` : `= ANY(${query.bind(values)})`;
  return [target]
    .flat()
    .map((column) => `${column} ${test}`)
    .join(' OR ');
}

/** A filter that takes one value or a list, and looks for what `read` makes of them. */
export function anyOf(
  label: string,
  about: string,
  target: Target,
  read: (sent: string[], context: Context, name: string) => unknown[] | Promise<unknown[]>,
): Filter {
  return {
    type: '[String]',
    label,
    about,
    where: async (value, query, name) => matchAny(target, await read(stringsOf(value), query.context, name), query),
  };
}

export function option(label: string, about: string, options: Options, target: Target, aliases?: Options): Filter {
  const read = (sent: string[], _: Context, name: string): string[] => readOptions(name, sent, options, aliases);
  return { ...anyOf(label, `${about} Options: ${listOptions(options)}.`, target, read), options };
}

/** Whole values, in any letter case. Index `lower(column)`. */
export function text(label: string, about: string, column: string): Filter {
  return anyOf(
    label,
    about,
    (values) => `lower(${column}) = ANY(ARRAY(SELECT lower(btrim(sent)) FROM unnest(${values}::text[]) sent))`,
    (sent) => sent,
  );
}

export function contains(
  label: string,
  about: string,
  column: string,
  read = (sent: string): string => sent.trim(),
): Filter {
  return {
    type: 'String',
    label,
    about,
    where: (value, { bind }) => `${column} ILIKE ${bind(containing(read(stringsOf(value).join(''))))}`,
  };
}

export function flag(label: string, about: string, condition: string): Filter {
  return { type: 'Boolean', label, about, where: (value) => (value ? condition : `(${condition}) IS NOT TRUE`) };
}

export const productKeys = (sent: unknown, { directory }: Context): Promise<number[]> =>
  directory.keysOf(directory.products, stringsOf(sent));

/** A location brings its sublocations with it. */
export async function facilityKeys(sent: unknown, { directory }: Context): Promise<number[]> {
  return directory.withSublocations(await directory.keysOf(directory.facilities, stringsOf(sent)));
}

/** For a report's argument, where "" stands for no party. Null if it names none at all. */
export async function partyKeysOrNone(sent: unknown, { directory }: Context): Promise<number[] | null> {
  const names = stringsOf(sent);
  if (!names.length) return null;
  const keys = await directory.keysOf(directory.parties, names.filter(Boolean));
  return names.includes('') ? [...keys, NO_PARTY] : keys;
}

export const product = (label: string, about: string, target: Target): Filter =>
  anyOf(label, about, target, productKeys);
export const facility = (label: string, about: string, target: Target): Filter =>
  anyOf(label, about, target, facilityKeys);

/** The named facilities alone, without their sublocations. */
export function exactFacility(label: string, about: string, target: Target): Filter {
  return anyOf(label, about, target, (sent, { directory }) => directory.keysOf(directory.facilities, sent));
}

export function party(label: string, about: string, target: Target): Filter {
  return anyOf(label, about, target, (sent, { directory }) => directory.keysOf(directory.parties, sent));
}

export function user(label: string, about: string, target: Target): Filter {
  return anyOf(label, about, target, (sent, { directory }) => directory.keysOf(directory.users, sent));
}

/** Documents of one kind, such as `order`, by URL or id. */
export function document(label: string, about: string, urlKind: string, target: Target): Filter {
  return anyOf(label, about, target, (sent) => sent.map((reference) => idOf(urlKind, reference)));
}

export const DATE_RANGE_TYPES = ['dateRangeInput', 'dateRangeWithFutureInput'].map((name) =>
  described(
    "A range of days in the company's time zone, as ISO dates or M/D/YYYY. Both ends count, and either may be left out.",
    `input ${name} {
      ${described('The first day.', 'begin: String')}
      ${described('The last day.', 'end: String')}
      ${described('Only true is taken: the first day always counts.', 'afterInclusive: Boolean')}
    }`,
  ),
);

export interface Period {
  begin: Instant | null;
  end: Instant | null;
}

export function readPeriod(value: unknown, { calendar }: Context): Period {
  const { begin, end, afterInclusive } = (value ?? {}) as {
    begin?: string | null;
    end?: string | null;
    afterInclusive?: boolean | null;
  };
  if (afterInclusive === false) throw invalid('afterInclusive cannot be false. Begin the range a day later.');
  return { begin: begin ? calendar.startOf(parseDate(begin)) : null, end: end ? calendar.endOf(parseDate(end)) : null };
}

/** For a report, where a range that ends before it begins would pass for a period in which nothing happened. */
export function readForwardPeriod(value: unknown, context: Context): Period {
  const period = readPeriod(value, context);
  if (period.begin && period.end && period.begin > period.end)
    throw invalid('The range ends before it begins. Swap its dates.', 'dateRange');
  return period;
}

/** `column` is a `timestamptz`. */
export function within(column: string, value: unknown, { context, bind }: Query): string {
  const { begin, end } = readPeriod(value, context);
  return (
    [begin && `${column} >= ${bind(begin)}`, end && `${column} <= ${bind(end)}`].filter(Boolean).join(' AND ') || 'true'
  );
}

export function dateRange(label: string, about: string, column: string, future = false): Filter {
  return {
    type: future ? 'dateRangeWithFutureInput' : 'dateRangeInput',
    label,
    about,
    where: (value, query) => within(column, value, query),
  };
}
