import type { DailyMovements, Purchase } from '@tallyhouse/contracts';
import type { Queryable } from '@tallyhouse/database';
import { NO_SERIES, combined, seriesOf } from '../forecast/series';
import { type Delivered, MEASURED_ORDERS } from './lead-times';
import type { ProductPast } from './past';

interface Row {
  product: number;
  lastPurchase: Purchase | null;
  places: Omit<DailyMovements, 'product'>[] | null;
  deliveries: Delivered[] | null;
}

/** One statement, so that a product is read whole even while it is being copied. */
export async function loadPasts(db: Queryable, products: number[]): Promise<Map<number, ProductPast>> {
  const rows = await db.query<Row>(
    `SELECT c.product, c.last_purchase AS "lastPurchase",
       (SELECT json_agg(place) FROM (
          SELECT location, array_agg(day ORDER BY day) AS days, array_agg(demand ORDER BY day) AS demand, array_agg(net ORDER BY day) AS net
          FROM product_day WHERE product = c.product GROUP BY location
        ) place) AS places,
       (SELECT json_agg(delivered) FROM (
          SELECT supplier, order_id AS "order", extract(epoch FROM max(at)) AS at, sum(days * units) / sum(units) AS days,
            row_number() OVER (PARTITION BY supplier ORDER BY max(at) DESC, order_id) AS place
          FROM delivery WHERE product = c.product GROUP BY supplier, order_id
        ) delivered WHERE place <= ${MEASURED_ORDERS}) AS deliveries
     FROM copied_product c WHERE c.product = ANY($1)`,
    [products],
  );
  return new Map(
    rows.map(({ product, lastPurchase, places: moved, deliveries }) => {
      const places = new Map(moved?.map((each) => [each.location, seriesOf(each)]));
      const company = moved && moved.length > 1 ? seriesOf(combined(moved)) : ([...places.values()][0] ?? NO_SERIES);
      return [product, { places, company, lastPurchase, deliveries: deliveries ?? [] }];
    }),
  );
}
