import { DayTotals } from '@tallyhouse/day-totals';
import { StockType, isLive } from '../entry/codes';
import { LATE_BILLS, lateCosts, ownCosts } from './cost-of-sales';

const firstFrom = (moment: string): string => `(SELECT min(at) FROM entry WHERE at >= ${moment})`;

/** Units sold less those returned, and all that the journal has in Cost of sales. */
export const salesTotals = new DayTotals({
  table: 'sales_day',
  keys: ['location', 'party', 'product'],
  indexed: 'product',
  amounts: ['units', 'cost'],
  source: (within) => `${ownCosts(within)} UNION ALL ${lateCosts(within)}`,
  neverKept: `SELECT at FROM (${LATE_BILLS}) bills`,
  firstFrom,
});

/**
 * Units shipped to customers, units that builds consumed, and the change in units held. `timed` is that change times its
 * moment in seconds, from which follows the average that was held over any span.
 */
export const movementTotals = new DayTotals({
  table: 'movement_day',
  keys: ['location', 'product'],
  indexed: 'product',
  amounts: ['sold', 'consumed', 'units', 'timed'],
  source: (within) =>
    `SELECT e.at, e.location, e.product, CASE e.rule WHEN 'sale' THEN -e.units ELSE 0 END AS sold,
      CASE WHEN e.rule IN ('consume', 'giveBack') THEN -e.units ELSE 0 END AS consumed,
      e.units, e.units * extract(epoch FROM e.at)::bigint AS timed
    FROM entry e
    WHERE ${within('e.at')} AND e.stock_type <> ${StockType.workInProgress} AND e.location IS NOT NULL AND ${isLive('e')}`,
  firstFrom,
});
