import { GraphQLError } from 'graphql';

export const QUERY_LIMITS = {
  /** Room for a document of 10,000 lines written into the query itself. */
  tokens: 150_000,
  /** The usual introspection query goes 15 deep. */
  depth: 20,
  /** With fragments expanded. Planning takes time in proportion. */
  selections: 3000,
  /** Validation compares every pair of selections that share a name in the response. */
  repeats: 100,
  /** A name is repeated for each row, and in the path of each error. */
  nameLength: 1000,
  cost: 2_400_000,
} as const;

export const overLimit = (message: string): GraphQLError =>
  new GraphQLError(message, { extensions: { code: 'LIMIT_EXCEEDED' } });

export const tooDeep = (): GraphQLError =>
  overLimit(`The query nests deeper than the depth limit of ${QUERY_LIMITS.depth}.`);
