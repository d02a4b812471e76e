import { type Scaled, fold, fromScaled, toScaled } from '@tallyhouse/domain';
import type { NamedClaim } from '../stock/stock.entity';
import { Purpose, StockType, UpdateType, isLive } from './codes';
import type { Entry } from './entry';
import type { Posting } from './entry.entity';

const USES_RESERVATION: number[] = [
  UpdateType.packed,
  UpdateType.unpacked,
  UpdateType.shipped,
  UpdateType.sentBack,
  UpdateType.dispatched,
];
const USES_ON_ORDER: number[] = [UpdateType.purchased, UpdateType.arrived];

/** Whether an entry uses up its order's reservation (true), its quantity on order (false), or neither. */
export function usesReservation({ stockType, updateType }: Entry, { purpose }: Posting): boolean | null {
  if (purpose === Purpose.shortfall) return false;
  if (stockType !== StockType.onHand) return null;
  return USES_RESERVATION.includes(updateType) ? true : USES_ON_ORDER.includes(updateType) ? false : null;
}

interface Used {
  fulfilled: Scaled;
  named: NamedClaim[] | null;
}

/** What a commitment has had once such an entry has shifted its balance by `units`. */
export function afterUse(
  { reserves, fulfilled, named }: Used & { reserves: boolean },
  entry: Entry,
  units: Scaled,
): Used {
  const used = reserves || entry.stockType === StockType.inTransit ? -units : units;
  const part = named?.find((each) => names(each, { lot: fold(entry.lot), facility: entry.facility }));
  const counted = (each: NamedClaim): NamedClaim =>
    each === part ? { ...each, taken: fromScaled(toScaled(each.taken) + used) } : each;
  return { fulfilled: fulfilled + used, named: named && named.map(counted) };
}

/** `stock.lot` is a lot's key. */
export function names(claim: NamedClaim, stock: { lot: string; facility: number | null }): boolean {
  return (!claim.lot || claim.lot === stock.lot) && (claim.facility === null || claim.facility === stock.facility);
}

/** SQL: by the same rule, the `units` that each order `document` has used up, by `product` and `reserves`. */
export const FULFILLED = `SELECT p.order_ref AS document, e.product, e.update_type IN (${USES_RESERVATION.join()}) AS reserves,
    abs(sum(CASE p.purpose WHEN '${Purpose.shortfall}' THEN -e.units ELSE e.units END)) AS units
  FROM posting p JOIN entry e ON e.posting = p.id
  WHERE p.order_ref IS NOT NULL AND ${isLive('e')} AND (p.purpose = '${Purpose.shortfall}'
    OR e.stock_type = ${StockType.onHand} AND e.update_type IN (${[...USES_RESERVATION, ...USES_ON_ORDER].join()}))
  GROUP BY 1, 2, 3`;
