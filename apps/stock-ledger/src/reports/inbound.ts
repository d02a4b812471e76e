import { TransactionType } from '../entry/codes';

/** SQL: entry `e` adds units to some place, and is no step of a sale. A partial index has just these, by product and date. */
export const IS_INBOUND = `e.units > 0 AND e.type <> ${TransactionType.sale}`;
