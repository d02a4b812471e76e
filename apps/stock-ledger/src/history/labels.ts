import { Warning } from '../entry/codes';

export const STOCK_TYPES = { 0: 'In stock', 1: 'In transit', 2: 'Packed', 3: 'WIP' };

export const TRANSACTION_TYPES = {
  1000: 'Sale shipment',
  1001: 'Transfer',
  1002: 'Purchase shipment',
  1003: 'Return shipment',
  1004: 'Stock change or take',
  1005: 'Build',
  1006: 'Average cost change',
  1007: 'Cost method change',
  1008: 'Late cost',
};

export const UPDATE_TYPES = {
  0: 'Sale shipment packed',
  1: 'Sale shipment packed transfer',
  2: 'Sale shipment packed shipped',
  3: 'Sale shipment unpacked',
  4: 'Sale shipment shipped',
  5: 'Transfer shipment shipped',
  6: 'Transfer shipment received',
  7: 'Purchase shipment received',
  8: 'Return shipment received',
  9: 'Quick stock transfer',
  10: 'Stock change or take',
  11: 'Build consume started',
  12: 'Build consume completed',
  13: 'Build produce completed',
  15: 'Average cost change',
  16: 'Supplier return shipped',
  20: 'Cost method change',
  21: 'Late cost',
};

export const ROW_TYPES = {
  '##rowInitialSummary': 'Initial summary',
  '##rowTransaction': 'Transaction',
  '##rowEndingSummary': 'Ending summary',
};
export const SUMMARY_ROWS = { '##rowInitialSummary': 'Initial summary', '##rowEndingSummary': 'Ending summary' };

export const STATUSES = {
  '##transactionPosted': 'Posted',
  '##transactionCanceled': 'Canceled',
  '##transactionPending': 'Pending',
};

export const STATUS_FILTERS = {
  '##transactionFilterPosted': 'Posted',
  '##transactionFilterCanceled': 'Canceled',
  '##transactionFilterPending': 'Pending',
  '##transactionFilterAll': 'Posted, pending, or canceled',
};

/** The field's own codes work in the filter too. */
export const STATUS_ALIASES = Object.fromEntries(
  Object.keys(STATUSES).map((code) => [code, code.replace('##transaction', '##transactionFilter')]),
);

/** In the order that decides which of an entry's warnings `warning` shows. */
const WARNING_CODES = [
  [Warning.purchasePrice, '##shWarningPurchasePrice', 'Missing purchase price'],
  [Warning.mismatch, '##shWarningExpectedResultingCostMismatch', 'Expected/resulting cost mismatch'],
  [Warning.zeroQuantity, '##shWarningValueAppliedToZeroQuantity', 'Product value missing quantity'],
  [Warning.negative, '##shWarningUnitsNegative', 'Total units available negative'],
  [Warning.averageCost, '##shWarningAverageCost', 'Missing average cost'],
] as const;

export const WARNINGS = Object.fromEntries(WARNING_CODES.map(([, code, label]) => [code, label]));

export const warningCodes = (bits: number | null): string[] =>
  WARNING_CODES.filter(([bit]) => (bits ?? 0) & bit).map(([, code]) => code);
export const warningBits = (codes: string[]): number =>
  WARNING_CODES.reduce((bits, [bit, code]) => (codes.includes(code) ? bits | bit : bits), 0);
