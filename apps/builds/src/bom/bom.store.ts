import type { Context } from '@tallyhouse/graph';
import type { CurrentWrite } from '@tallyhouse/write-path';
import { Bom, type Component } from './bom.entity';
import type { Structure } from './bom.rules';

/** A product's present bill, unless it has none. For reads: a page of them takes one statement. */
export function bomOf(product: number, context: Context): Promise<Bom | undefined> {
  const { database } = context;
  return context.load('bomOfProduct', product, async (products) => {
    const found = await database.query<Bom>(
      `SELECT ${database.table(Bom).select('t')} FROM bom t WHERE t.product = ANY($1) AND t.consumes <> '{}'`,
      [products],
    );
    return new Map(found.map((bom) => [bom.product, bom]));
  });
}

/** For writes. Empty if the product has no bill. */
export async function presentBom(write: CurrentWrite, product: number): Promise<Component[]> {
  const [bom] = await write.query<{ lines: Component[] }>('SELECT lines FROM bom WHERE product = $1', [product]);
  write.context.budget.spendLines('lines from bills of materials', bom?.lines.length ?? 0);
  return bom?.lines ?? [];
}

/** The bills under `components`, at any depth. If no bill uses `product` it cannot be among them, and none is read. */
export async function structureBelow(write: CurrentWrite, product: number, components: number[]): Promise<Structure> {
  const below = await write.query<{ product: number; consumes: number[] }>(
    `WITH RECURSIVE reached AS (
       SELECT product, consumes FROM bom
       WHERE product = ANY($1) AND EXISTS (SELECT FROM bom WHERE consumes @> ARRAY[$2::integer])
       UNION SELECT bom.product, bom.consumes FROM reached JOIN bom ON bom.product = ANY(reached.consumes)
     ) SELECT * FROM reached`,
    [components, product],
  );
  return new Map(below.map((bom) => [bom.product, bom.consumes]));
}
