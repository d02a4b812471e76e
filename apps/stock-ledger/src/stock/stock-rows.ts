import type { Decimal, DocumentRef, LotDates, Packing } from '@tallyhouse/domain';
import { StockType, isLive } from '../entry/codes';

export const STOCK_ROW_TYPES = {
  STOCK_ITEM_ON_HAND: 'On hand',
  STOCK_ITEM_IN_TRANSIT: 'In transit',
  STOCK_ITEM_PACKED: 'Packed',
  STOCK_ITEM_WIP: 'WIP',
  STOCK_ITEM_ON_ORDER: 'On order',
  STOCK_ITEM_RSVD: 'Reserved',
};
export type StockRowType = keyof typeof STOCK_ROW_TYPES;

export interface Holding {
  id: number;
  type: StockRowType;
  product: number;
  facility: number;
  location: number;
  packing: Packing;
  units: Decimal;
}

export interface StockRow extends Holding, LotDates {
  lot: string;
  holder: DocumentRef;
  orderType: string | null;
  /** The order behind packed or in-transit goods, or the commitment's own. */
  orderRef: DocumentRef | null;
}

/** Commitments are listed after balances, and their ids must not meet. */
const COMMITMENT_IDS = 10_000_000_000_000;
const TYPE_OF_BALANCE = `(ARRAY['STOCK_ITEM_ON_HAND', 'STOCK_ITEM_IN_TRANSIT', 'STOCK_ITEM_PACKED', 'STOCK_ITEM_WIP'])[stock_type + 1]`;

/** SQL for all six types of stock as they are now. An order is shown in cases while what is open is whole cases. */
export const PRESENT_STOCK = `
  SELECT id, ${TYPE_OF_BALANCE} AS type, product, facility, location, lot, packing, holder, units, NULL AS order_type FROM balance
  UNION ALL
  SELECT id + ${COMMITMENT_IDS}, CASE WHEN reserves THEN 'STOCK_ITEM_RSVD' ELSE 'STOCK_ITEM_ON_ORDER' END, product, location, location, '',
    CASE WHEN packing = '' THEN ''
      WHEN (ordered - fulfilled) % (split_part(packing, '/', 1)::numeric * split_part(packing, '/', 2)::numeric) = 0 THEN packing ELSE '' END,
    document, ordered - fulfilled, order_type
  FROM commitment WHERE fulfilled < ordered`;

/** SQL for the four physical types at a moment, from the entries. Reservations and orders keep no history. */
export function stockAt(moment: string): string {
  return `
    SELECT min(id) AS id, ${TYPE_OF_BALANCE} AS type, product, facility, location, lot, packing, holder, sum(units) AS units, NULL::text AS order_type
    FROM (
      SELECT e.*, CASE WHEN stock_type = ${StockType.onHand} THEN '' ELSE (SELECT document FROM posting WHERE id = e.posting) END AS holder
      FROM entry e WHERE at <= ${moment} AND facility IS NOT NULL AND ${isLive('e')}
    ) e GROUP BY product, facility, location, stock_type, lot, packing, holder HAVING sum(units) <> 0`;
}
