import { chunks, distinct } from '@tallyhouse/domain';
import { type Api, type GraphError, dataOf } from './api';

const PAGE_ROWS = 1000;

interface ListQuery {
  /** Such as `product`, for `productViewConnection`. */
  list: string;
  selection: string;
  args?: Record<string, { type: string; value: unknown }>;
  pageRows?: number;
  /** The text of one that the selection spreads. */
  fragment?: string;
}

interface Page<Node> {
  list: { edges: { node: Node }[]; pageInfo: { hasNextPage: boolean; endCursor: string } };
}

/** Some rows hide a figure that others show, such as a purchase's subtotal. The cell is then empty. */
const isHiddenCell = ({ extensions, path = [] }: GraphError): boolean =>
  extensions?.code === 'FORBIDDEN' && path.includes('node');

export async function* pagesOf<Node>(
  api: Api,
  { list, selection, args = {}, pageRows = PAGE_ROWS, fragment = '' }: ListQuery,
): AsyncGenerator<Node[]> {
  const given = Object.entries(args);
  const query = `query ($first: Int, $after: String ${given.map(([name, { type }]) => `$${name}: ${type}`).join(' ')}) {
    list: ${list}ViewConnection(first: $first, after: $after ${given.map(([name]) => `${name}: $${name}`).join(' ')}) {
      edges { node { ${selection} } } pageInfo { hasNextPage endCursor } } } ${fragment}`;
  const values = Object.fromEntries(given.map(([name, { value }]) => [name, value]));
  let first = pageRows;
  let after: string | undefined;
  for (;;) {
    const { data, errors } = await api(query, { ...values, first, after });
    // Wide rows can pass the bound on a query's cost.
    if (first > 1 && errors?.[0]?.extensions?.code === 'LIMIT_EXCEEDED') {
      first = Math.floor(first / 2);
      continue;
    }
    const { edges, pageInfo } = dataOf<Page<Node>>({
      data,
      errors: errors?.filter((error) => !isHiddenCell(error)),
    }).list;
    yield edges.map(({ node }) => node);
    if (!pageInfo.hasNextPage) return;
    after = pageInfo.endCursor;
  }
}

export async function allOf<Node>(api: Api, query: ListQuery): Promise<Node[]> {
  const nodes: Node[] = [];
  for await (const page of pagesOf<Node>(api, query)) nodes.push(...page);
  return nodes;
}

/** The records that a filter finds for any number of values. */
export async function lookUp<Node>(api: Api, query: ListQuery, filter: string, values: string[]): Promise<Node[]> {
  const nodes: Node[] = [];
  for (const value of chunks(distinct(values), PAGE_ROWS)) {
    const args = { ...query.args, [filter]: { type: '[String]', value } };
    for await (const page of pagesOf<Node>(api, { ...query, args })) nodes.push(...page);
  }
  return nodes;
}
