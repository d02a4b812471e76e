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
  costMethod: 1007,
  lateCost: 1008,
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
  methodSet: 20,
  lateCost: 21,
} as const;

/** Why a posting was made. Besides a document's own steps, the ledger makes some in its name. */
export const Purpose = {
  step: 'step',
  caseOpening: 'opening',
  /** A count, stated again after late paperwork. */
  correction: 'correction',
  /** What never arrived of a transfer. */
  shortfall: 'shortfall',
  /** It puts back what a canceled document still held from a locked period. */
  callOff: 'callOff',
  /** A price or charge that is booked on a date of its own. */
  lateCost: 'lateCost',
} as const;
export type Purpose = (typeof Purpose)[keyof typeof Purpose];

/** As an entry's `feeds`: it goes into all the outputs of its posting. */
export const FEEDS_SEVERAL = 0;

/** Work in progress that a build ended with, and that nothing came out of. */
export const isWriteOff = ({ rule, updateType }: { rule: Rule; updateType: number }): boolean =>
  rule === 'wip' && updateType === UpdateType.varied;

/** Bits, since one entry can have several causes. */
export const Warning = { purchasePrice: 1, mismatch: 2, zeroQuantity: 4, negative: 8, averageCost: 16 } as const;

/** The rules of entries that move units which a costing method values. */
export type MovingRule =
  | 'purchase'
  | 'customerReturn'
  | 'gain'
  | 'output'
  | 'sale'
  | 'supplierReturn'
  | 'loss'
  | 'consume'
  /** Components that a build returns, at what they cost. */
  | 'giveBack'
  /** Between on hand, packed and in transit: it changes no value, but for a transfer's charges. */
  | 'move';

/** How an entry is costed, and so which account is the other side of its journal line. */
export type Rule =
  | MovingRule
  /** Into or out of work in progress: it mirrors the cost of its source. */
  | 'wip'
  | 'setAverage'
  | 'toAverage'
  | 'toFifo'
  /** Its amount is the standard. */
  | 'toStandard'
  /** On a late bill's date, it takes its product to what it would be worth had the bill come in time. */
  | 'lateCost';

/** SQL: the posting with this id has not been canceled. `oneByOne` keeps the planner to a look-up per posting. */
export const isLivePosting = (id: string, oneByOne = false): string =>
  oneByOne
    ? `(SELECT true FROM cancellation x WHERE x.posting = ${id}) IS NULL`
    : `NOT EXISTS (SELECT FROM cancellation x WHERE x.posting = ${id})`;

/** SQL: the entry with this alias counts, since it has been neither canceled nor withdrawn. */
export const isLive = (alias: string): string =>
  `(${isLivePosting(`${alias}.posting`)} AND NOT EXISTS (SELECT FROM withdrawal w WHERE w.entry = ${alias}.id))`;

/** SQL: this document was canceled by a call-off, so its live postings come to nothing. */
export const isCalledOff = (document: string): string =>
  `EXISTS (SELECT FROM posting o WHERE o.document = ${document} AND o.purpose = '${Purpose.callOff}')`;

/** SQL: entry `e` is of a kind whose price can be revised. */
export const IS_PRICED = `(e.rule IN ('purchase', 'supplierReturn') OR e.stock_type = ${StockType.inTransit})`;

/** SQL: joins entry `e` to its cost `c`. Only live entries have one. */
export const COST_OF_ENTRY = '(c.product, c.at, c.entry) = (e.product, e.at, e.id)';
