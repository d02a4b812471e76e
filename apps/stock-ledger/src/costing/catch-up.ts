import { StockType, TransactionType, UpdateType } from '../entry/codes';
import type { Entry } from '../entry/entry';
import type { Due } from './product-costing';

/**
 * The entry by which a late bill reaches a product on its date. Which products it reaches follows from the builds that
 * come before that date, and a backdated one can add another. So costing makes these as it finds them missing.
 */
export function catchUpEntry(id: number, product: number, { bill, location }: Due): Entry {
  return {
    id,
    posting: bill.posting,
    at: bill.at,
    line: 0,
    product,
    facility: null,
    location,
    feeds: null,
    stockType: location === null ? StockType.onHand : StockType.workInProgress,
    type: TransactionType.lateCost,
    updateType: UpdateType.lateCost,
    overdrawn: false,
    floored: true,
    rule: 'lateCost',
    lot: '',
    packing: '',
    units: 0n,
    amount: null,
    allocated: 0n,
    sources: null,
    share: null,
    account: null,
    boughtOn: null,
  };
}
