import { type Api, SheetError, ask, callerOf } from '../api';

const TYPE = 'kind name ofType { kind name ofType { kind name ofType { kind name } } }';
const FIELDS = `fields { name description type { ${TYPE} } args { name defaultValue type { ${TYPE} } } }`;
const SUFFIX = 'ViewConnection';
const PAGING = ['first', 'last', 'after', 'before'];
/** How the schema marks a cost. */
const COST = 'Needs the permission to see costs.';
const DATE_NAME = /^date$|Date|[Tt]imestamp|^record(?:Created|LastUpdated)$|At$/;

interface TypeRef {
  kind: string;
  name: string | null;
  ofType: TypeRef | null;
}

interface SchemaField {
  name: string;
  description: string | null;
  type: TypeRef;
  args: { name: string; defaultValue: string | null; type: TypeRef }[];
}

export type Value = string | number | boolean | null;

export interface ExportColumn {
  heading: string;
  selection: string;
  /** What it needs of each line, in an export by line. */
  lineSelection?: string;
  /** Whether its text is a day or a moment. */
  dated?: boolean;
  /** The label of each of its codes. */
  options?: Map<string, string>;
  read(node: unknown): Value;
}

export type Heading = Pick<ExportColumn, 'heading' | 'dated'>;
export type Pages = AsyncIterable<Value[][]> | Value[][][];

interface Columns {
  columns: ExportColumn[];
  /** One of `columns`, or a path into a related record, such as `product.title`. */
  columnAt(path: string): ExportColumn | undefined;
}

export interface ListShape extends Columns {
  name: string;
  /** The company's. */
  timeZone: string;
  fragment?: string;
  /** The GraphQL type of each filter, of `search` and of `sort`. */
  args: Record<string, string>;
  /** The columns of what a path of fields leads to. */
  within(path: string[]): Columns;
  /** Present where a row is a line of a record, and not the record. */
  lines?: { select(fields: string): string; rowsOf(node: unknown): unknown[] };
}

type Types = Map<string | null, SchemaField[] | null>;

const spell = ({ kind, name, ofType }: TypeRef): string =>
  ofType ? (kind === 'LIST' ? `[${spell(ofType)}]` : `${spell(ofType)}!`) : (name ?? '');
const named = (type: TypeRef): TypeRef => (type.ofType ? named(type.ofType) : type);
const lowerFirst = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);
const stem = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^a-z]|viewconnection/g, '')
    .replace(/ies$/, 'y')
    .replace(/s$/, '');

/** Every list that can be exported, with the columns that the caller may see. */
export async function listShapes(api: Api): Promise<ListShape[]> {
  const [{ seesCosts, timeZone }, { __schema }] = await Promise.all([
    callerOf(api),
    ask<{ __schema: { types: { name: string; fields: SchemaField[] | null }[] } }>(
      api,
      `{ __schema { types { name ${FIELDS} } } }`,
    ),
  ]);
  const usable = ({ description, args }: SchemaField): boolean =>
    (seesCosts || !description?.includes(COST)) &&
    args.every(({ type, defaultValue }) => type.kind !== 'NON_NULL' || defaultValue !== null);
  const types: Types = new Map(__schema.types.map(({ name, fields }) => [name, fields && fields.filter(usable)]));
  const inner = (fields: SchemaField[], name: string): SchemaField[] =>
    fieldsOf(
      types,
      fields.find((field) => field.name === name),
    );
  return (types.get('Query') ?? [])
    .filter(({ name }) => name.endsWith(SUFFIX))
    .map((list) => {
      const within = (path: string[]): Columns => {
        const fields = ['edges', 'node', ...path].reduce(inner, fieldsOf(types, list));
        return {
          columns: fields
            .toSorted((a, b) => rankOf(a, list) - rankOf(b, list))
            .flatMap((field) => columnsOf(types, field)),
          columnAt: (name) => columnAt(types, fields, name.toLowerCase().split('.')),
        };
      };
      return {
        name: list.name.slice(0, -SUFFIX.length),
        timeZone,
        args: Object.fromEntries(
          list.args.filter(({ name }) => !PAGING.includes(name)).map(({ name, type }) => [name, spell(type)]),
        ),
        ...within([]),
        within,
      };
    });
}

/** The schema is in alphabetical order, and a reader wants to see first which record a row is. */
function rankOf({ name }: SchemaField, list: SchemaField): number {
  const rank = [list.name.replace(SUFFIX, 'Id'), 'product', 'name', 'title', 'type', 'status'].indexOf(name);
  return rank >= 0 ? rank : /^record|Transaction|^connectionRelation|Url$/.test(name) ? 20 : 10;
}

function columnAt(types: Types, fields: SchemaField[], [first, ...rest]: string[]): ExportColumn | undefined {
  const field = fields.find(({ name }) => name.toLowerCase() === first);
  if (!field || !rest.length) return field && columnsOf(types, field).find(({ heading }) => heading === field.name);
  const inner = columnAt(types, fieldsOf(types, field), rest);
  return (
    inner && {
      ...inner,
      heading: `${field.name}.${inner.heading}`,
      selection: `${field.name} { ${inner.selection} }`,
      read: (node) => inner.read(at(node, field.name)),
    }
  );
}

/** `products`, `product` and `productViewConnection` are the same list. */
export function shapeOf(shapes: ListShape[], list: string): ListShape {
  const shape = shapes.find(({ name }) => stem(name) === stem(list));
  if (!shape)
    throw new SheetError(`There is no list "${list}". Use one of: ${shapes.map(({ name }) => name).join(', ')}.`);
  return shape;
}

const fieldsOf = (types: Types, field: SchemaField | undefined): SchemaField[] =>
  (field && types.get(named(field.type).name)) ?? [];

/** A related record shows as its id or name, and a nested one, such as an address, as a column per field. */
function columnsOf(types: Types, field: SchemaField): ExportColumn[] {
  const { name } = field;
  const type = named(field.type).name ?? '';
  const column = (heading: string, inner: SchemaField[], read: ExportColumn['read']): ExportColumn => ({
    heading,
    selection: inner.length ? `${name} { ${inner.map(select).join(' ')} }` : select(field),
    dated: DATE_NAME.test(heading),
    options: optionsOf(field),
    read: (node) => read(at(node, name)),
  });
  if (!types.get(type)) return [column(name, [], flat)];
  const fields = fieldsOf(types, field);
  const plain = fields.filter((inner) => !types.get(named(inner.type).name));
  const byName = (wanted: string): SchemaField | undefined => plain.find((inner) => inner.name === wanted);
  const label =
    byName(`${lowerFirst(type)}Url`) &&
    (byName('name') ?? byName(`${lowerFirst(type)}Id`) ?? byName(`${lowerFirst(type)}Url`));
  if (label) return [column(name, [label], (value) => flat(at(value, label.name)))];
  if (plain.length < fields.length || !plain.length) return [];
  if (spell(field.type).startsWith('['))
    return [column(name, plain, (value) => (Array.isArray(value) && value.length ? JSON.stringify(value) : null))];
  return plain.map((inner) => column(`${name}.${inner.name}`, [inner], (value) => flat(at(value, inner.name))));
}

/** An option field's description ends with its codes and labels. */
function optionsOf({ description }: SchemaField): Map<string, string> | undefined {
  const listed = [...(description?.split('One of: ')[1] ?? '').matchAll(/([#\w]+) \((.+?)\)(?:, |\.)/g)];
  return listed.length ? new Map(listed.map(([, code = '', label = '']) => [code, label])) : undefined;
}

/** Some fields give HTML unless they are told otherwise. */
const select = ({ name, args }: SchemaField): string =>
  args.some((arg) => arg.name === 'formatter') ? `${name}(formatter: "none")` : name;

export function at(value: unknown, name: string): unknown {
  return Array.isArray(value) ? value.map((each) => at(each, name)) : (value as Record<string, unknown> | null)?.[name];
}

function flat(value: unknown): Value {
  if (Array.isArray(value)) return value.map(flat).join('; ') || null;
  return value && typeof value === 'object' ? JSON.stringify(value) : ((value ?? null) as Value);
}
