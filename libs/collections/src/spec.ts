import type { DirectoryRecord, Role } from '@tallyhouse/contracts';
import type { Entity } from '@tallyhouse/database';
import type { Directory, Register } from '@tallyhouse/directory';
import type { Args, Context } from '@tallyhouse/graph';
import type { Format } from './formats';
import type { Listing } from './listing';
import type { Options } from './options';

export type Awaitable<T> = T | Promise<T>;

/** What a piece of SQL is written for: the request, the connection's arguments, and a way to pass values. */
export interface Query {
  context: Context;
  args: Args;
  bind: (value: unknown) => string;
  /** Set for a look-up by key, which has no arguments and should find any row. */
  byKey?: boolean;
}

export interface Filter {
  type: string;
  label: string;
  about: string;
  options?: Options | ((context: Context) => Promise<Options>);
  /** Stands in when the caller leaves the filter out. */
  byDefault?: unknown;
  cost?: boolean;
  definitions?: string[];
  /** A condition, or null if the collection's `from` applies this filter. */
  where(value: unknown, query: Query, name: string): Awaitable<string | null>;
}

/** Says that a field stands under the name of one of its row's properties, and what that property holds. */
export interface Property<Value> {
  holds: Value;
}

/** What `field.sameAs` declares. */
export interface OtherName {
  name: string;
  /** Arguments that this name fixes, and so does not offer. */
  with?: Args;
  /** By default, that it is another name, and the other field's description. */
  about?: string;
  /** Steers new programs to the first name. */
  deprecated?: boolean;
}

/** `Place` is for the compiler alone: see `RowFields`. */
export interface Field<Row, Place = never> {
  readonly place?: Place;
  type: string;
  label: string;
  about: string;
  /** By default, the row's property of the field's name. */
  get?: ((row: Row, context: Context, args: Args) => unknown) | undefined;
  /** Arguments besides `formatter` and `timezone`, as SDL. */
  args?: string[] | undefined;
  format?: Format;
  /** Formats as HTML unless told otherwise, on both routes. */
  html?: boolean | undefined;
  /** SQL for the value, which sorts, filters and searches use. The collection's own table is `t`. */
  column?: string | undefined;
  /** True sorts by `column`; SQL sorts by that. */
  sort?: boolean | string | undefined;
  /** Offered under the field's name. */
  filter?: Filter | undefined;
  /** Only for callers who may see costs. This covers its sort, its filter and searching it. */
  cost?: boolean | undefined;
  /** For a field that is a cost on some rows only, and checks those itself: sorting would give them away. */
  sortRevealsCosts?: boolean;
  deprecated?: string | undefined;
  /** All else is then taken from that field, when the type is declared. */
  sameAs?: OtherName;
  /** For a relation, the entity whose key, or keys, `get` returns. */
  entity?: string;
  /** Object types and SDL that the field's type and arguments need. */
  uses?: ObjectType<never>[];
  definitions?: string[] | undefined;
}

/** Fields that each have a `get`, and so fit any row of this type. */
export type Fields<Row> = Record<string, Field<Row>>;

/**
 * The fields of a known type of row. Each builder in `field` learns from here whether the row has a property of its
 * field's name, and demands a `get` unless that property holds its kind of value.
 */
export type RowFields<Row> = { [Name in keyof Row]?: Field<Row, Property<Row[Name]>> } & Record<
  string,
  Field<Row, unknown>
>;

export interface ObjectType<Row> {
  name: string;
  /** Null for an extension, which its owner describes. */
  about: string | null;
  fields: Fields<Row>;
}

export interface Metric {
  about: string;
  /** One row's value. `args` are the metric's own, and `grouped` names the summary's dimensions. */
  sql(query: Query, grouped: readonly string[]): Awaitable<string>;
  /** SQL for why a row has no value, or null if it has one. One such row refuses the summary, since it would be wrong. */
  obstacle?(query: Query): string;
  args?: string[];
  cost?: boolean;
}

export interface Group {
  sql(query: Query): string;
  /** A join that gives a row for each group that a record is in, such as one per product. */
  join?: string;
  label?(key: string, context: Context): string | null;
}

export interface Search {
  /** SQL for the row's own searchable text. Give it a trigram index. */
  text: string;
  /** A condition that the row has one of these products, whose SKUs, titles and custom fields are then searched too. */
  products?: (keys: string) => string;
  /** Columns whose facility's or party's name is searched too. */
  facilities?: string[];
  parties?: string[];
  /** References for `extend`, besides the relations that have a column. */
  extend?: Record<string, string>;
}

export interface CollectionSpec<Row extends object> {
  /** Gives `shipmentViewConnection`, `shipment(shipmentUrl:)`, the type `Shipment`, and its `shipmentUrl` field and filter. */
  name: string;
  about: string;
  /** The kind in its URLs; by default `name` in lower case. */
  urlKind?: string;
  /** The least role that may list or look up these. By default any. */
  role?: Role;
  /** The whole collection is only for callers who may see costs. */
  cost?: boolean;
  /** Read as table `t`, with all of its columns. */
  entity?: Entity<Partial<Row> & object>;
  /** In place of the entity's table alone: joins, or a subquery named `t`. A look-up by key passes no arguments. */
  from?: string | ((query: Query) => Awaitable<string>);
  /** Further columns. */
  select?: string;
  /** For records in the directory: they are known by `t.seq`, and found by any reference. Others are known by `t.id`. */
  register?: (directory: Directory) => Register<DirectoryRecord>;
  /** Its single look-up also takes `<name>Id`. */
  lookupById?: boolean;
  /** Whether `t.id` is a number. */
  numericId?: boolean;
  /** SQL for the unique order of rows, none of it null. By default `t.seq`. */
  order?: string[];
  fields: RowFields<Row>;
  filters?: Record<string, Filter>;
  search?: Search;
  /** Besides `count`. */
  metrics?: Record<string, Metric>;
  groups?: Record<string, Group>;
  /** What a metric's `dateRange` and `facilityUrlList` apply to. */
  metricScope: { date: string; facilities?: string[] | ((keys: string) => string) };
  /** Rows that exist by key alone, such as the product that stands for several. */
  placeholders?: Record<string, Row>;
  /** Sees each page, in order, before its fields resolve. */
  annotate?(rows: Row[], listing: Listing<Row>): void;
}
