import type { Opening } from '@tallyhouse/contracts';
import type { Queryable } from '@tallyhouse/database';

/** How these products, or with null all, are costed before their first entry, from the stored copy of the catalog. */
export async function loadOpenings(
  db: Queryable,
  products: number[] | null,
): Promise<(product: number) => Opening | undefined> {
  const rows = await db.query<{ key: number; opening: Opening }>(
    `SELECT key, record->'opening' AS opening FROM directory
     WHERE kind = 'product' AND record->>'opening' IS NOT NULL ${products ? 'AND key = ANY($1)' : ''}`,
    products ? [products] : [],
  );
  const openings = new Map(rows.map(({ key, opening }) => [key, opening]));
  return (product) => openings.get(product);
}
