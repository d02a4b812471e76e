import { Controller, Inject } from '@nestjs/common';
import {
  type DailyMovements,
  type InputOf,
  type OutputOf,
  type ProductSince,
  type Purchase,
  type StockPosition,
  changedProductsQuestion,
  dailyMovementsQuestion,
  deliveriesQuestion,
  lastPurchasesQuestion,
  stockPositionsQuestion,
} from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { fromScaled, groupBy, present, toScaled, total } from '@tallyhouse/domain';
import { Answers } from '@tallyhouse/messaging';
import { StockType, isCalledOff, isLive } from '../entry/codes';
import { NEWEST_PRICE } from '../entry/entry';
import { type Holding, levelOf, sliceHoldings } from '../stock/levels.rules';
import { LOT_OF_ROW, PRESENT_STOCK, isSellableOn } from '../stock/stock-rows';

const ASKED = `(SELECT product, coalesce(since, '-infinity') AS since FROM unnest($1::integer[], $2::timestamptz[]) sent (product, since)) asked`;
const IS_ASKED = `e.product = asked.product AND e.at >= asked.since AND ${isLive('e')}`;
const columnsOf = (products: ProductSince[]): unknown[] => [
  products.map(({ product }) => product),
  products.map(({ since }) => since),
];

const IS_DEMAND = `CASE WHEN e.rule IN ('consume', 'giveBack')
  THEN NOT ${isCalledOff('(SELECT document FROM posting WHERE id = e.posting)')} ELSE e.rule = 'sale' END`;
const ORDER_ID = `substr(p.order_ref, strpos(p.order_ref, '/') + 1)`;

/** Tells planning what has moved, and what there is. */
@Controller()
export class PlanningController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(changedProductsQuestion)
  async changed({ after }: InputOf<typeof changedProductsQuestion>): Promise<OutputOf<typeof changedProductsQuestion>> {
    const { database } = this;
    const [latest] = await database.query<{ revision: number }>(
      'SELECT coalesce(max(revision), 0) AS revision FROM stock_change',
    );
    const { revision } = present(latest, 'a revision');
    if (revision === after) return { revision, products: [] };
    type Changed = ProductSince & { revision: number };
    const products = await (after === null
      ? database.query<Changed>(
          `SELECT key AS product, NULL AS since, $1::bigint AS revision FROM directory
           WHERE kind = 'product' AND (SELECT true FROM entry WHERE product = key LIMIT 1)`,
          [revision],
        )
      : database.query<Changed>(
          `SELECT product, CASE WHEN every(since IS NOT NULL) THEN min(since) END AS since, max(revision) AS revision
           FROM stock_change, unnest(products) product WHERE revision > $1 AND revision <= $2 GROUP BY product`,
          [after, revision],
        ));
    return { revision, products };
  }

  @Answers(dailyMovementsQuestion)
  movements({ products, until, timeZone }: InputOf<typeof dailyMovementsQuestion>): Promise<DailyMovements[]> {
    return this.database.query(
      `SELECT asked.product, moved.* FROM ${ASKED}, LATERAL (
         SELECT location, json_agg(day ORDER BY day) AS days, json_agg(demand ORDER BY day) AS demand, json_agg(net ORDER BY day) AS net
         FROM (
           SELECT e.location, (e.at AT TIME ZONE $3)::date - DATE '1970-01-01' AS day,
             greatest(-sum(e.units) FILTER (WHERE ${IS_DEMAND}), 0)::float8 AS demand,
             coalesce(sum(e.units) FILTER (WHERE e.stock_type = ${StockType.onHand}), 0)::float8 AS net
           FROM entry e WHERE ${IS_ASKED} AND e.at < $4 AND e.location IS NOT NULL GROUP BY 1, 2
         ) daily GROUP BY location
       ) moved`,
      [...columnsOf(products), timeZone, until ?? 'infinity'],
    );
  }

  @Answers(lastPurchasesQuestion)
  lastPurchases({ products }: InputOf<typeof lastPurchasesQuestion>): Promise<Purchase[]> {
    return this.database.query(
      `SELECT asked.product, e.at, p.party AS supplier, e.location,
         trim_scale(round(CASE WHEN r.id IS NULL THEN e.amount ELSE r.amount END / e.units, 6)) AS "unitPrice"
       FROM ${ASKED}, LATERAL (
         SELECT e.* FROM entry e WHERE ${IS_ASKED} AND e.rule = 'purchase' AND e.units > 0 ORDER BY e.at DESC, e.id DESC LIMIT 1
       ) e JOIN posting p ON p.id = e.posting ${NEWEST_PRICE}`,
      columnsOf(products),
    );
  }

  @Answers(deliveriesQuestion)
  deliveries({ products }: InputOf<typeof deliveriesQuestion>): Promise<OutputOf<typeof deliveriesQuestion>> {
    return this.database.query(
      `SELECT asked.product, delivered.* FROM ${ASKED}, LATERAL (
         SELECT e.at, ${ORDER_ID} AS "order", sum(e.units) AS units FROM entry e JOIN posting p ON p.id = e.posting
         WHERE ${IS_ASKED} AND e.rule = 'purchase' AND e.units > 0 AND p.order_ref IS NOT NULL GROUP BY 1, 2
       ) delivered`,
      columnsOf(products),
    );
  }

  /** A transfer stays on order until it arrives, so what is in transit for an open order is not added again. */
  @Answers(stockPositionsQuestion)
  async positions({ products, today }: InputOf<typeof stockPositionsQuestion>): Promise<StockPosition[]> {
    const rows = await this.database.query<Holding & { incoming: boolean }>(
      `SELECT t.id, t.type, t.product, t.facility, t.location, t.lot, t.packing, t.units, t.order_type AS "orderType", t.named,
         ${isSellableOn('$1')} AS sellable,
         CASE t.type WHEN 'STOCK_ITEM_IN_TRANSIT' THEN (
           SELECT true FROM posting p JOIN commitment c ON c.document = p.order_ref
           WHERE p.document = t.holder AND c.product = t.product AND NOT c.reserves AND c.fulfilled < c.ordered LIMIT 1
         ) IS NULL ELSE t.type = 'STOCK_ITEM_ON_ORDER' END AS incoming
       FROM (${PRESENT_STOCK}) t ${LOT_OF_ROW} ${products ? 'WHERE t.product = ANY($2)' : ''} ORDER BY t.id`,
      products ? [today, products] : [today],
    );
    return [...groupBy(rows, ({ product, location }) => `${product} ${location}`).values()].map((here) => {
      const { product, location } = present(here[0], 'a stock row');
      return {
        product,
        location,
        sellable: fromScaled(levelOf(sliceHoldings(here), 'sellable', 'totalUnits', '')),
        incoming: fromScaled(total(here, ({ incoming, units }) => (incoming ? toScaled(units) : 0n))),
      };
    });
  }
}
