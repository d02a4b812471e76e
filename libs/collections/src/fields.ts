import { type Decimal, type LotDates, invalid, lotLabel } from '@tallyhouse/domain';
import { type Args, type Context, LIMITS, described } from '@tallyhouse/graph';
import * as filters from './filters';
import { type Format, dateFormat, numberFormat, optionFormat, textFormat, timestampFormat } from './formats';
import { type Options, listOptions } from './options';
import { PAGE_ARGS, connectionDefinitions } from './paging';
import type { Awaitable, Field, Filter, ObjectType, OtherName, Property } from './spec';

export type Getter<Row, Value> = (row: Row, context: Context, args: Args) => Awaitable<Value | null | undefined>;

export interface FieldOptions<Row, Value> extends Pick<
  Field<Row>,
  'column' | 'sort' | 'cost' | 'html' | 'args' | 'deprecated' | 'definitions'
> {
  get?: Getter<Row, Value>;
  /** Offers a filter on `column`, under the field's name. For a date, `future` types it `dateRangeWithFutureInput`. */
  filter?: boolean | 'future';
}

type WithGet<Row, Value> = [options: FieldOptions<Row, Value> & { get: Getter<Row, Value> }];

/** A builder's last argument. It needs a `get` unless the row has a property of the field's name that holds a `Value`. */
type OptionsAt<Place, Row, Value> = [Place] extends [never]
  ? WithGet<Row, Value>
  : [Place] extends [Property<Value | null | undefined>]
    ? [options?: FieldOptions<Row, Value>]
    : WithGet<Row, Value>;

type Builder<Value> = <Row, Place = never>(
  label: string,
  about: string,
  ...options: OptionsAt<Place, Row, Value>
) => Field<Row, Place>;

/** The filter that a kind of field offers. `keeps` ends the sentence "Keeps rows where this field ...". */
interface FilterMaker {
  keeps: string;
  make: (label: string, about: string, column: string, future: boolean) => Filter;
}

const TEXT_FILTER: FilterMaker = { keeps: 'equals one of these, in any letter case', make: filters.text };
const DATE_FILTER: FilterMaker = { keeps: 'falls in this range of days', make: filters.dateRange };
const FLAG_FILTER: FilterMaker = { keeps: 'has this value', make: filters.flag };

function build<Row, Value>(
  base: Pick<Field<Row>, 'type' | 'label' | 'about' | 'format' | 'entity'>,
  { filter, ...options }: FieldOptions<Row, Value> = {},
  makeFilter?: FilterMaker,
): Field<Row> {
  if (!filter) return { ...base, ...options };
  if (!makeFilter || !options.column) throw new Error(`${base.label} needs a column and a kind that can filter`);
  const [meaning] = base.about.split(/(?<=\."?) (?=[A-Z`])/);
  const about = `${meaning} Keeps rows where this field ${makeFilter.keeps}.`;
  return { ...base, ...options, filter: makeFilter.make(base.label, about, options.column, filter === 'future') };
}

function builder<Value>(type: string, format: Format<Value>, makeFilter?: FilterMaker): Builder<Value> {
  return (label, about, ...[options]) => build({ type, label, about, format }, options, makeFilter);
}

export const text = builder<string | number>('String', textFormat, TEXT_FILTER);
/** Shows as `1,149.5`. */
export const quantity = builder<Decimal | number>('FormattedNumber', numberFormat(0, 6));
/** Shows as `1,149.50`. Weights use it too. */
export const money = builder<Decimal | number>('FormattedNumber', numberFormat(2, 2));
/** A price or cost per unit, which shows its further decimals. */
export const unitMoney = builder<Decimal | number>('FormattedNumber', numberFormat(2, 6));
/** The day of a moment. Its column is a `timestamptz`. */
export const date = builder<string>('String', dateFormat, DATE_FILTER);
export const timestamp = builder<string>('String', timestampFormat, DATE_FILTER);

/** A timestamp that shows as `--` where there is none. */
export const dashedTimestamp = builder<string>('String', { ...timestampFormat, absent: '--' }, DATE_FILTER);

/** Shows `12/1` as `cs 12/1`. Give it null for open stock. */
export const packing = builder<string>('String', { raw: String, display: (value) => `cs ${value}` });

export type Lot = Partial<LotDates> & { lot: string };
/** The raw form is the lot as typed; the display form has its prefix. Give it null for no lot. */
export const lot = builder<Lot>('String', {
  raw: (value) => value.lot,
  display: (value) => lotLabel(value.lot, value),
});

export function option<Row, Place = never>(
  label: string,
  about: string,
  labels: Options,
  ...[options]: OptionsAt<Place, Row, string | number>
): Field<Row, Place> {
  const base = {
    type: 'String',
    label,
    about: `${about} One of: ${listOptions(labels)}.`,
    format: optionFormat(labels),
  };
  return build(base, options, {
    keeps: 'is one of these, by code or label',
    make: (_, filterAbout, column) => filters.option(label, filterAbout, labels, column),
  });
}

export function flag<Row, Place = never>(
  label: string,
  about: string,
  ...[options]: OptionsAt<Place, Row, boolean>
): Field<Row, Place> {
  return build({ type: 'Boolean', label, about }, options, FLAG_FILTER);
}

/** A value with no formatter, of any GraphQL type. */
export function plain<Row, Place = never>(
  type: string,
  label: string,
  about: string,
  ...[options]: OptionsAt<Place, Row, unknown>
): Field<Row, Place> {
  return build({ type, label, about }, options);
}

const REFERENCE_FILTERS: Record<string, FilterMaker> = {
  Product: { keeps: 'is one of these products, by SKU, URL or barcode', make: filters.product },
  Facility: { keeps: 'is one of these facilities or lies in one, by name, id or URL', make: filters.facility },
  Party: { keeps: 'is one of these parties, by name, id or URL', make: filters.party },
  UserLogin: { keeps: 'is one of these users, by name, id or URL', make: filters.user },
};

/** A record of any service's collection. `get` gives its key: a directory record's number, or a document's id. */
export function relation<Row, Place = never>(
  entity: string,
  label: string,
  about: string,
  ...[options]: OptionsAt<Place, Row, string | number>
): Field<Row, Place> {
  const byId: FilterMaker = {
    keeps: 'is one of these, by id or URL',
    make: (_, filterAbout, column) => filters.document(label, filterAbout, entity.toLowerCase(), column),
  };
  return build({ type: entity, entity, label, about }, options, REFERENCE_FILTERS[entity] ?? byId);
}

export function relations<Row, Place = never>(
  entity: string,
  label: string,
  about: string,
  ...[options]: OptionsAt<Place, Row, (string | number)[]>
): Field<Row, Place> {
  return build({ type: `[${entity}]`, entity, label, about }, options);
}

export function nested<Row, Inner, Place = never>(
  type: ObjectType<Inner>,
  label: string,
  about: string,
  ...[options]: OptionsAt<Place, Row, NoInfer<Inner>>
): Field<Row, Place> {
  return { ...build({ type: type.name, label, about }, options), uses: [type] };
}

export function list<Row, Inner, Place = never>(
  type: ObjectType<Inner>,
  label: string,
  about: string,
  ...[options]: OptionsAt<Place, Row, NoInfer<Inner>[]>
): Field<Row, Place> {
  return { ...build({ type: `[${type.name}!]`, label, about }, options), uses: [type] };
}

/** A document's lines as a connection. With no `first` or `last`, it gives them all. */
export function connection<Row, Inner>(
  type: ObjectType<Inner>,
  label: string,
  about: string,
  get: Getter<Row, NoInfer<Inner>[]>,
): Field<Row> {
  return {
    type: `${type.name}Connection`,
    label,
    about,
    args: PAGE_ARGS,
    uses: [type],
    definitions: connectionDefinitions(`${type.name}Connection`, type.name, [
      described('How many there are in all.', 'totalCount: Int!'),
    ]),
    get: async (row, context, args) => pageOf((await get(row, context, args)) ?? [], args),
  };
}

function pageOf<Inner>(all: Inner[], args: Args): object {
  const number = (name: string, fallback: number): number => {
    const value = Number(args[name] ?? fallback);
    if (!Number.isInteger(value) || (args[name] != null && value < 0))
      throw invalid(`${name} is not valid for this list.`);
    return value;
  };
  const from = number('after', -1) + 1;
  const end = Math.min(all.length, number('before', all.length), from + number('first', LIMITS.documentLines * 2));
  const start = Math.max(from, end - number('last', all.length));
  const edges = all.slice(start, Math.max(start, end)).map((node, i) => ({ node, cursor: String(start + i) }));
  const pageInfo = {
    hasPreviousPage: start > 0,
    hasNextPage: end < all.length,
    startCursor: edges[0]?.cursor,
    endCursor: edges.at(-1)?.cursor,
  };
  return { edges, pageInfo, totalCount: all.length };
}

/**
 * Another name for the field `name` of the same type, as this service declares it. It has that field's type, arguments,
 * formats and permission, and neither its sort nor its filter.
 */
export function sameAs<Row>(name: string, options: Omit<OtherName, 'name'> = {}): Field<Row> {
  return { type: '', label: '', about: '', sameAs: { name, ...options } };
}

/** The key of the product that stands for several. */
export const MULTIPLE_PRODUCTS = 0;

/** For a document's `product` relation: its only product, or the placeholder. */
export function consolidatedProduct(keys: readonly number[]): number | undefined {
  return keys.length > 1 ? MULTIPLE_PRODUCTS : keys[0];
}
