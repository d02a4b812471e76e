import { COLLECTIONS } from '#generated/signatures';
import type { TadaDocumentNode } from 'gql.tada';
import { type FragmentDefinitionNode, print } from 'graphql';
import { request } from './client';

export type Collection = keyof typeof COLLECTIONS;
export type ArgumentOf<C extends Collection> = keyof (typeof COLLECTIONS)[C] & string;
export type Arguments<C extends Collection = Collection> = Partial<Record<ArgumentOf<C>, unknown>>;

/** A fragment on a collection's type. */
export type RowFragment<Row> = TadaDocumentNode<Row, never, unknown>;

export interface RowPage<Row> {
  edges: { node: Row }[];
  pageInfo: { hasNextPage: boolean; hasPreviousPage: boolean; startCursor: string | null; endCursor: string | null };
}

export const argumentTypes = (collection: Collection): Record<string, string> => COLLECTIONS[collection];

/** Variables that a selection uses: each one's type and value, by name. */
export type Variables = Record<string, [type: string, value: unknown]>;

/** Selects from a collection's connection, declaring a variable for each argument that has a value. */
export async function readConnection<Result>(
  collection: Collection,
  args: Record<string, unknown>,
  selection: string,
  fragments = '',
  variables: Variables = {},
): Promise<Result> {
  const types = argumentTypes(collection);
  const given = Object.entries(args).filter(([, value]) => value != null);
  const declared: Variables = {
    ...variables,
    ...Object.fromEntries(given.map(([name, value]) => [name, [types[name] ?? '', value]])),
  };
  const list = (items: string[]): string => (items.length ? `(${items.join(', ')})` : '');
  const query = `query ${list(Object.entries(declared).map(([name, [type]]) => `$${name}: ${type}`))} {
    it: ${collection}ViewConnection${list(given.map(([name]) => `${name}: $${name}`))} { ${selection} }
  } ${fragments}`;
  const values = Object.fromEntries(Object.entries(declared).map(([name, [, value]]) => [name, value]));
  return (await request<{ it: Result }>(query, values)).it;
}

export function readPage<Row>(
  collection: Collection,
  row: RowFragment<Row>,
  args: Record<string, unknown>,
  variables?: Variables,
): Promise<RowPage<Row>> {
  const { name } = row.definitions[0] as FragmentDefinitionNode;
  const selection = `edges { node { ...${name.value} } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor }`;
  return readConnection(collection, args, selection, print(row), variables);
}

/** The same page, as seen from the collection's end. */
export function reversed<Row>({ edges, pageInfo }: RowPage<Row>): RowPage<Row> {
  const { hasNextPage, hasPreviousPage, startCursor, endCursor } = pageInfo;
  return {
    edges: edges.toReversed(),
    pageInfo: {
      hasNextPage: hasPreviousPage,
      hasPreviousPage: hasNextPage,
      startCursor: endCursor,
      endCursor: startCursor,
    },
  };
}

/** The values that occur in a collection, for one of the names that its summary can be grouped by. */
export async function readGroups(collection: Collection, name: string): Promise<string[]> {
  type Grouped = { summary: { groups: { labels: (string | null)[] }[] } };
  const { summary } = await readConnection<Grouped>(
    collection,
    {},
    `summary(groupBy: ["${name}"]) { groups { labels } }`,
  );
  return summary.groups.flatMap(({ labels }) => labels[0] ?? []);
}

export async function readCount(collection: Collection, args: Record<string, unknown>): Promise<number> {
  type Counted = { summary: { metrics: { count: number[] } | null } };
  const { summary } = await readConnection<Counted>(collection, args, 'summary { metrics { count } }');
  return summary.metrics?.count[0] ?? 0;
}
