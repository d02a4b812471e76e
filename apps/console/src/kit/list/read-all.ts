import { type Collection, type RowFragment, type RowPage, readPage } from '../../api/collections';
import { nodesOf } from '../../api/graphql';

/** Reads page after page of a collection, and stops once it has `most` rows. */
export async function readAll<Row>(
  collection: Collection,
  row: RowFragment<Row>,
  args: Record<string, unknown>,
  most = Infinity,
): Promise<Row[]> {
  const rows: Row[] = [];
  let after: string | null = null;
  do {
    const page: RowPage<Row> = await readPage(collection, row, { ...args, first: 1000, after });
    rows.push(...nodesOf(page));
    after = page.pageInfo.hasNextPage ? page.pageInfo.endCursor : null;
  } while (after && rows.length < most);
  return rows;
}
