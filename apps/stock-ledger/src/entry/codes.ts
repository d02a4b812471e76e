export const StockType = { onHand: 0, inTransit: 1, packed: 2, workInProgress: 3 } as const;
export type StockType = (typeof StockType)[keyof typeof StockType];

export const TransactionType = {
  sale: 1000,
  transfer: 1001,
  purchase: 1002,
  return: 1003,
  variance: 1004,
  build: 1005,
  averageCost: 1006,
} as const;

export const UpdateType = {
  packed: 0,
  packedMoved: 1,
  packedShipped: 2,
  unpacked: 3,
  shipped: 4,
  dispatched: 5,
  arrived: 6,
  purchased: 7,
  returned: 8,
  moved: 9,
  varied: 10,
  buildStarted: 11,
  consumed: 12,
  produced: 13,
  averageSet: 15,
  sentBack: 16,
} as const;

/** Bits, since one entry can have several causes. */
export const Warning = { purchasePrice: 1, mismatch: 2, zeroQuantity: 4, negative: 8, averageCost: 16 } as const;

/** How an entry is costed, and so which account is the other side of its journal line. */
export type Rule =
  | 'purchase'
  | 'customerReturn'
  | 'gain'
  | 'output'
  | 'sale'
  | 'supplierReturn'
  | 'loss'
  | 'consume'
  /** Between on hand, packed and in transit: it changes no value. */
  | 'move'
  /** Into or out of work in progress: it mirrors the cost of its source. */
  | 'wip'
  | 'setAverage';

/** SQL: the entry with this alias counts, since its posting has not been canceled. */
export const isLive = (alias: string, posting = 'posting'): string =>
  `NOT EXISTS (SELECT FROM cancellation x WHERE x.posting = ${alias}.${posting})`;

/** SQL: joins entry `e` to its cost `c`. Only live entries have one. */
export const COST_OF_ENTRY = '(c.product, c.at, c.entry) = (e.product, e.at, e.id)';
