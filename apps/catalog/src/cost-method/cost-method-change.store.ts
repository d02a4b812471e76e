import type { Queryable } from '@tallyhouse/database';
import type { Instant } from '@tallyhouse/domain';
import type { Costing } from './cost-method-change.rules';

/** The product's last change that stands, in the ledger's order, leaving out one that is being canceled. */
export async function latestChange(
  db: Queryable,
  product: number,
  except = 0,
): Promise<(Costing & { date: Instant }) | undefined> {
  const [row] = await db.query<Costing & { date: Instant }>(
    `SELECT method, standard_cost AS "standardCost", date FROM cost_method_change
     WHERE product = $1 AND seq <> $2 AND canceled IS NULL ORDER BY date DESC, seq DESC LIMIT 1`,
    [product, except],
  );
  return row;
}
