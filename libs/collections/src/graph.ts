import {
  type Args,
  type Context,
  type FieldResolver,
  type GraphPart,
  argumentList,
  described,
} from '@tallyhouse/graph';
import type { GraphQLResolveInfo } from 'graphql';
import type { AnyCollection, Collection } from './collection';
import { DATE_RANGE_TYPES } from './filters';
import { FORMATTERS, applyFormat } from './formats';
import { Listing, type Page } from './listing';
import type { EntityKey } from './object-type';
import { PAGE_ARGS, connectionDefinitions } from './paging';
import type { Field, ObjectType } from './spec';
import { NEEDS_COSTS, stringsOf } from './strings';
import { type Summary, metricPath, summarize, summaryDefinitions, summaryField } from './summary';

type Keys = string | number | null | undefined | Keys[];
type Resolvers = NonNullable<GraphPart['resolvers']>;

const KEY_FIELD = 'key: ID! @inaccessible';
const FORMATTER_ARG = described(`One of ${FORMATTERS.join(', ')}. The route sets the default.`, 'formatter: String');
const TIMEZONE_ARG = described("A zone such as Europe/London. By default the company's.", 'timezone: String');

const COMMON_DEFINITIONS = [
  ...DATE_RANGE_TYPES,
  described('A JSON number when raw, and text under any other formatter.', 'scalar FormattedNumber'),
  described(
    'One key of a sort. Empty values come first when ascending.',
    `input SortInput {
    ${described('The field to sort by.', 'field: String!')}
    ${described('`asc`, which is the default, or `desc`.', 'mode: String')}
  }`,
  ),
];

/**
 * The schema and resolvers of a service's collections, of its extensions of other services' types, and of any
 * `types` that its own queries return.
 */
export function collectionsPart(
  collections: AnyCollection[],
  extensions: ObjectType<EntityKey>[],
  types: ObjectType<never>[],
): GraphPart {
  const owned = new Map(collections.map((collection) => [collection.type, collection]));
  const all = withNestedTypes([...collections, ...extensions, ...types]);
  const definitions = [...COMMON_DEFINITIONS];
  const resolvers: Resolvers = { Query: {} };
  for (const type of all.values()) {
    const fields = Object.entries(type.fields);
    const isEntity = owned.has(type.name) || type.about === null;
    const body = fields.map(([name, field]) => fieldSdl(name, field)).join(' ');
    const sdl = isEntity
      ? `type ${type.name} @key(fields: "key") { ${KEY_FIELD} ${body} }`
      : `type ${type.name} @shareable { ${body} }`;
    definitions.push(type.about === null ? sdl : described(type.about, sdl));
    for (const [, { entity, definitions: needed = [] }] of fields) {
      definitions.push(...needed);
      if (entity && !all.has(entity))
        definitions.push(`type ${entity} @key(fields: "key", resolvable: false) { ${KEY_FIELD} }`);
    }
    resolvers[type.name] = Object.fromEntries(fields.map(([name, field]) => [name, fieldResolver(name, field, owned)]));
  }
  for (const collection of collections as Collection<object>[]) {
    definitions.push(
      ...connectionDefinitions(`${collection.type}ViewConnection`, collection.type, [summaryField(collection)]),
      ...summaryDefinitions(collection),
      ...Object.values(collection.filters).flatMap((filter) => filter.definitions ?? []),
    );
    for (const [type, fields] of Object.entries(collectionResolvers(collection)))
      resolvers[type] = { ...resolvers[type], ...fields };
  }
  return { definitions, queries: collections.flatMap(collectionQueries), resolvers };
}

function withNestedTypes(roots: ObjectType<never>[]): Map<string, ObjectType<never>> {
  const all = new Map(roots.map((type) => [type.name, type]));
  for (const type of all.values()) {
    for (const used of Object.values(type.fields).flatMap(({ uses }) => uses ?? []))
      if (!all.has(used.name)) all.set(used.name, used);
  }
  return all;
}

function fieldSdl(name: string, { type, about, args = [], format, cost, deprecated }: Field<never>): string {
  const all = [...args, ...(format ? [FORMATTER_ARG] : []), ...(format?.zoned ? [TIMEZONE_ARG] : [])];
  const directive = deprecated ? ` @deprecated(reason: ${JSON.stringify(deprecated)})` : '';
  return described(cost ? `${about} ${NEEDS_COSTS}` : about, `${name}${argumentList(all)}: ${type}${directive}`);
}

function fieldResolver(name: string, field: Field<never>, owned: Map<string, AnyCollection>): FieldResolver {
  const { get, format, entity, cost, html = false } = field;
  const local = entity ? owned.get(entity) : undefined;
  const follow = (key: Keys, context: Context): unknown => {
    if (key === null || key === undefined) return null;
    if (Array.isArray(key)) return key.map((each) => follow(each, context));
    return local ? local.load(String(key), context) : { key: String(key) };
  };
  const finish = (value: unknown, args: Args, context: Context): unknown => {
    if (format) return applyFormat(format, value, html, args, context);
    return entity ? follow(value as Keys, context) : value;
  };
  return (row, args, context) => {
    if (cost) context.requireCosts(`The field ${name}`);
    const value = get ? get(row, context, args) : (row as Record<string, unknown>)[name];
    return value instanceof Promise
      ? value.then((found) => finish(found, args, context))
      : finish(value, args, context);
  };
}

function collectionQueries({ spec: { name, about, lookupById }, type, filters, sorts }: AnyCollection): string[] {
  const args = [
    ...PAGE_ARGS,
    ...(sorts.size
      ? [described(`Sorts by: ${[...sorts.keys()].join(', ')}. By default, oldest first.`, 'sort: [SortInput]')]
      : []),
    ...Object.entries(filters).map(([filterName, filter]) =>
      described(filter.cost ? `${filter.about} ${NEEDS_COSTS}` : filter.about, `${filterName}: ${filter.type}`),
    ),
  ];
  const lookup = lookupById
    ? [described('Its id or URL.', `${name}Id: ID`), described('The same, by another name.', `${name}Url: String`)]
    : [described('Its URL or id.', `${name}Url: String!`)];
  return [
    described(`Lists ${type} records. ${about}`, `${name}ViewConnection${argumentList(args)}: ${type}ViewConnection`),
    described(`One ${type}, or null if there is none.`, `${name}${argumentList(lookup)}: ${type}`),
  ];
}

function collectionResolvers(collection: Collection<object>): Resolvers {
  const { type, spec } = collection;
  const metric = (found: NonNullable<Summary['metrics']>, _: Args, __: Context, info: GraphQLResolveInfo): unknown =>
    found.get(metricPath(info));
  return {
    Query: {
      [`${spec.name}ViewConnection`]: (_: unknown, args: Args, context: Context): Listing<object> => {
        collection.authorize(context);
        return new Listing<object>(collection, args, context);
      },
      [spec.name]: (_: unknown, args: Args, context: Context): Promise<unknown> => {
        collection.authorize(context);
        return collection.find(stringsOf(args[`${spec.name}Id`] ?? args[`${spec.name}Url`]).join(''), context);
      },
    },
    [type]: {
      key: (row: object): string => collection.keyOf(row),
      __resolveReference: async ({ key }: EntityKey, context: Context): Promise<unknown> =>
        (await collection.load(key, context)) ?? null,
    },
    [`${type}ViewConnection`]: {
      edges: async (listing: Listing<object>): Promise<Page<object>['edges']> => (await listing.page()).edges,
      pageInfo: async (listing: Listing<object>): Promise<Page<object>['pageInfo']> => (await listing.page()).pageInfo,
      summary: (listing: Listing<object>, args: Args, _: Context, info: GraphQLResolveInfo): Promise<Summary> =>
        summarize(listing, args, info),
    },
    [`${type}Metrics`]: Object.fromEntries(['count', ...Object.keys(spec.metrics ?? {})].map((name) => [name, metric])),
  };
}
