import type { Client } from './client';

/** Each row's `field` under these arguments, read two rows at a time from one end, in the order of the sort. */
export async function pageThrough(client: Client, kind: string, args: string, field: string, backward = false) {
  const values: unknown[] = [];
  for (let cursor = null, more = true; more;) {
    const { it } = await client.read(
      `query ($cursor: String) { it: ${kind}ViewConnection(${backward ? 'last: 2, before' : 'first: 2, after'}: $cursor, ${args}) {
        edges { node { value: ${field} } }
        pageInfo { cursor: ${backward ? 'startCursor' : 'endCursor'} more: ${backward ? 'hasPreviousPage' : 'hasNextPage'} } } }`,
      { cursor },
    );
    values.splice(backward ? 0 : values.length, 0, ...it.edges.map(({ node }: any) => node.value));
    ({ cursor, more } = it.pageInfo);
  }
  return values;
}
