import { type DocumentRef, type Instant, type LotDates, groupBy } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { StockType, isLive } from '../entry/codes';
import { wasLive } from '../known-at/late-facts';
import { type Holding, type Slice, sliceHoldings } from './levels.rules';

export const STOCK_ROW_TYPES = {
  STOCK_ITEM_ON_HAND: 'On hand',
  STOCK_ITEM_IN_TRANSIT: 'In transit',
  STOCK_ITEM_PACKED: 'Packed',
  STOCK_ITEM_WIP: 'WIP',
  STOCK_ITEM_ON_ORDER: 'On order',
  STOCK_ITEM_RSVD: 'Reserved',
};

export interface StockRow extends Holding, LotDates {
  holder: DocumentRef;
  /** The order behind packed or in-transit goods, or the commitment's own. */
  orderRef: DocumentRef | null;
}

/** Commitments are listed after balances, and their ids must not meet. */
const COMMITMENT_IDS = 10_000_000_000_000;
const TYPE_OF_BALANCE = `(ARRAY['STOCK_ITEM_ON_HAND', 'STOCK_ITEM_IN_TRANSIT', 'STOCK_ITEM_PACKED', 'STOCK_ITEM_WIP'])[stock_type + 1]`;

/** SQL for all six types of stock as they are now. An order is shown in cases while what is open is whole cases. */
export const PRESENT_STOCK = `
  SELECT id, ${TYPE_OF_BALANCE} AS type, product, facility, location, lot, packing, holder, units, NULL AS order_type, NULL::jsonb AS named FROM balance
  UNION ALL
  SELECT id + ${COMMITMENT_IDS}, CASE WHEN reserves THEN 'STOCK_ITEM_RSVD' ELSE 'STOCK_ITEM_ON_ORDER' END, product, location, location,
    coalesce((SELECT lot FROM lot WHERE jsonb_array_length(named) = 1 AND (named->0->>'ordered')::numeric = ordered
      AND (lot.product, lot.key) = (commitment.product, named->0->>'lot')), ''),
    CASE WHEN packing = '' THEN ''
      WHEN (ordered - fulfilled) % (split_part(packing, '/', 1)::numeric * split_part(packing, '/', 2)::numeric) = 0 THEN packing ELSE '' END,
    document, ordered - fulfilled, order_type, named
  FROM commitment WHERE fulfilled < ordered`;

/** SQL for the four physical types at a moment, from the entries. Reservations and orders keep no history. */
export function stockAt(moment: string, knownAt?: string): string {
  return `
    SELECT min(id) AS id, ${TYPE_OF_BALANCE} AS type, product, facility, location, lot, packing, holder, sum(units) AS units, NULL::text AS order_type, NULL::jsonb AS named
    FROM (
      SELECT e.*, CASE WHEN stock_type = ${StockType.onHand} THEN '' ELSE (SELECT document FROM posting WHERE id = e.posting) END AS holder
      FROM entry e WHERE at <= ${moment} AND facility IS NOT NULL AND ${knownAt ? wasLive(knownAt) : isLive('e')}
    ) e GROUP BY product, facility, location, stock_type, lot, packing, holder HAVING sum(units) <> 0`;
}

/** SQL: joins stock row `t` to its lot `l`. */
export const LOT_OF_ROW = 'LEFT JOIN lot l ON (l.product, l.lot) = (t.product, t.lot)';

/** SQL: stock row `t` is on hand, and on this day neither expired nor in quarantine. */
export const isSellableOn = (day: string): string =>
  `(t.type = 'STOCK_ITEM_ON_HAND' AND (l.expires_on < ${day}::date) IS NOT TRUE AND NOT (SELECT quarantine FROM place WHERE id = t.facility))`;

export async function slicesOf(
  products: readonly number[],
  asOf: Instant | null,
  context: Context,
  knownAt: Instant | null = null,
): Promise<Map<number, Slice[]>> {
  const day = context.calendar.dayOf(asOf ?? new Date().toISOString());
  const rows = await context.database.query<Holding>(
    `SELECT t.id, t.type, t.product, t.facility, t.location, t.lot, t.packing, t.units, t.order_type AS "orderType", t.named, ${isSellableOn('$2')} AS sellable
     FROM (${asOf ? stockAt('$3', knownAt ? '$4' : undefined) : PRESENT_STOCK}) t ${LOT_OF_ROW} WHERE t.product = ANY($1) ORDER BY t.id`,
    [products, day, asOf, knownAt].filter((value) => value !== null),
  );
  return new Map([...groupBy(rows, (row) => row.product)].map(([key, holdings]) => [key, sliceHoldings(holdings)]));
}
