import type { Queryable } from '@tallyhouse/database';
import { type Decimal, type Instant, chunks, groupBy, toScaled } from '@tallyhouse/domain';
import { StockType, TransactionType, isLive } from '../entry/codes';
import { Ageing, type Arrival, type Layer } from './age.rules';
import { IS_INBOUND } from './inbound';

/** Most stock is from its last few arrivals, so each round reads more of fewer products. */
const FIRST_ROUND = 4;
const ROWS_AT_ONCE = 20_000;

type Stored<Row> = Omit<Row, 'units'> & { product: number; units: Decimal };

/** The present balances less what has moved since. Stock below zero has no age. */
const HELD = `SELECT product, location, lot, sum(units) AS units FROM (
    SELECT product, location, lot, units, stock_type FROM balance
    UNION ALL
    SELECT product, location, lot, -units, stock_type FROM entry e WHERE at > $1 AND location IS NOT NULL AND ${isLive('e')}
  ) parts WHERE stock_type <> ${StockType.workInProgress} AND ($2::integer[] IS NULL OR product = ANY($2))
  GROUP BY 1, 2, 3 HAVING sum(units) > 0`;

/** A move within a location is no arrival. Each posting of a transfer takes from one location. */
const ARRIVALS = `SELECT s.product, e.id, e.at, e.location, e.lot, e.units, e."from",
    (SELECT document FROM posting WHERE id = e.posting)
  FROM unnest($1::integer[], $2::timestamptz[], $3::bigint[]) s (product, at, id), LATERAL (
    SELECT * FROM (
      SELECT e.*, CASE e.rule WHEN 'move' THEN
        (SELECT o.location FROM entry o WHERE o.posting = e.posting AND o.units < 0 LIMIT 1) END AS "from"
      FROM entry e WHERE e.product = s.product AND (e.at, e.id) < (s.at, s.id) AND ${IS_INBOUND} AND ${isLive('e')}
        AND e.stock_type <> ${StockType.workInProgress} AND e.rule <> 'giveBack'
        AND (e.rule <> 'move' OR e.type = ${TransactionType.transfer})
      ORDER BY e.at DESC, e.id DESC OFFSET 0
    ) e WHERE e."from" IS DISTINCT FROM e.location LIMIT $4
  ) e ORDER BY s.product, e.at DESC, e.id DESC`;

/** Each product's stock at a moment, by the arrivals that it came in. It reads back no further than the oldest of them. */
export async function layersAt(tx: Queryable, asOf: Instant, products: number[] | null): Promise<Map<number, Layer[]>> {
  const held = await tx.query<Stored<Pick<Arrival, 'location' | 'lot'>>>(HELD, [asOf, products]);
  const walks = [...groupBy(held, ({ product }) => product)].map(([product, rows]) => ({
    product,
    ageing: new Ageing(rows.map((row) => ({ ...row, units: toScaled(row.units) }))),
    at: asOf,
    id: Number.MAX_SAFE_INTEGER,
    hasMore: true,
  }));
  for (let size = FIRST_ROUND, open = walks; open.length; size = Math.min(size * 4, ROWS_AT_ONCE)) {
    for (const part of chunks(open, Math.ceil(ROWS_AT_ONCE / size))) {
      const rows = await tx.query<Stored<Arrival> & { id: number }>(ARRIVALS, [
        part.map(({ product }) => product),
        part.map(({ at }) => at),
        part.map(({ id }) => id),
        size,
      ]);
      const byProduct = groupBy(rows, ({ product }) => product);
      for (const walk of part) {
        const arrivals = byProduct.get(walk.product) ?? [];
        for (const row of arrivals) {
          walk.ageing.take({ ...row, units: toScaled(row.units) });
          [walk.at, walk.id] = [row.at, row.id];
        }
        walk.hasMore = arrivals.length === size;
      }
    }
    open = open.filter(({ hasMore, ageing }) => hasMore && !ageing.isDone);
  }
  return new Map(walks.map(({ product, ageing }) => [product, ageing.finish()]));
}
