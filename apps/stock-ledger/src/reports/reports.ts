import { salesTotals, movementTotals } from './ledger.totals';
import { marginPart, marginReportType } from './margin';
import { slowStockPart, slowStockReportType } from './slow-stock';
import { stockAgePart, stockAgeReportType } from './stock-age';

/** What the reports add to the ledger's module. */
export const reports = {
  types: [marginReportType, slowStockReportType, stockAgeReportType],
  parts: [marginPart, slowStockPart, stockAgePart],
  dayTotals: [movementTotals, salesTotals],
};
