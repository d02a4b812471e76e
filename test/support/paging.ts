import type { Client } from './client';

async function walk(client: Client, kind: string, args: string, fields: string, size: number, backward: boolean) {
  const rows: any[] = [];
  for (let cursor = null, more = true; more;) {
    const { it } = await client.read(
      `query ($cursor: String) { it: ${kind}ViewConnection(${backward ? `last: ${size}, before` : `first: ${size}, after`}: $cursor, ${args}) {
        edges { node { ${fields} } }
        pageInfo { cursor: ${backward ? 'startCursor' : 'endCursor'} more: ${backward ? 'hasPreviousPage' : 'hasNextPage'} } } }`,
      { cursor },
    );
    rows.splice(backward ? 0 : rows.length, 0, ...it.edges.map(({ node }: any) => node));
    ({ cursor, more } = it.pageInfo);
  }
  return rows;
}

/** Each row's `field` under these arguments, read two rows at a time from one end, in the order of the sort. */
export const pageThrough = async (client: Client, kind: string, args: string, field: string, backward = false) =>
  (await walk(client, kind, args, `value: ${field}`, 2, backward)).map(({ value }): unknown => value);

export const allRows = (client: Client, kind: string, fields: string, args = '') =>
  walk(client, kind, args, fields, 1000, false);
