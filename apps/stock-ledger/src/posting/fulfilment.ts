import { StockType, UpdateType, isLive } from '../entry/codes';
import type { Entry } from '../entry/entry';

const USES_RESERVATION: number[] = [
  UpdateType.packed,
  UpdateType.unpacked,
  UpdateType.shipped,
  UpdateType.sentBack,
  UpdateType.dispatched,
];
const USES_ON_ORDER: number[] = [UpdateType.purchased, UpdateType.arrived];

/** Whether an entry uses up its order's reservation (true), its quantity on order (false), or neither. */
export function usesReservation({ stockType, updateType }: Pick<Entry, 'stockType' | 'updateType'>): boolean | null {
  if (stockType !== StockType.onHand) return null;
  return USES_RESERVATION.includes(updateType) ? true : USES_ON_ORDER.includes(updateType) ? false : null;
}

/** SQL: by the same rule, the `units` that each order `document` has used up, by `product` and `reserves`. */
export const FULFILLED = `SELECT p.order_ref AS document, e.product, e.update_type IN (${USES_RESERVATION.join()}) AS reserves, abs(sum(e.units)) AS units
  FROM posting p JOIN entry e ON e.posting = p.id
  WHERE p.order_ref IS NOT NULL AND e.stock_type = ${StockType.onHand} AND ${isLive('e')}
    AND e.update_type IN (${[...USES_RESERVATION, ...USES_ON_ORDER].join()})
  GROUP BY 1, 2, 3`;
