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

/** Selects from a collection's connection, declaring a variable for each argument that has a value. */
export async function readConnection<Result>(
  collection: Collection,
  args: Record<string, unknown>,
  selection: string,
  fragments = '',
): Promise<Result> {
  const types = argumentTypes(collection);
  const given = Object.entries(args).filter(([, value]) => value != null);
  const list = (spell: (name: string) => string): string =>
    given.length ? `(${given.map(([name]) => spell(name)).join(', ')})` : '';
  const query = `query ${list((name) => `$${name}: ${types[name]}`)} {
    it: ${collection}ViewConnection${list((name) => `${name}: $${name}`)} { ${selection} }
  } ${fragments}`;
  return (await request<{ it: Result }>(query, Object.fromEntries(given))).it;
}

export function readPage<Row>(
  collection: Collection,
  row: RowFragment<Row>,
  args: Record<string, unknown>,
): Promise<RowPage<Row>> {
  const { name } = row.definitions[0] as FragmentDefinitionNode;
  const selection = `edges { node { ...${name.value} } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor }`;
  return readConnection(collection, args, selection, print(row));
}

export async function readCount(collection: Collection, args: Record<string, unknown>): Promise<number> {
  type Counted = { summary: { metrics: { count: number[] } | null } };
  const { summary } = await readConnection<Counted>(collection, args, 'summary { metrics { count } }');
  return summary.metrics?.count[0] ?? 0;
}
