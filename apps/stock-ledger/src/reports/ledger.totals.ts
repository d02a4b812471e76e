import { NO_PARTY } from '@tallyhouse/contracts';
import { DayTotals } from '@tallyhouse/day-totals';
import { COST_OF_ENTRY, StockType, isLive } from '../entry/codes';

const firstFrom = (moment: string): string => `(SELECT min(at) FROM entry WHERE at >= ${moment})`;

const IS_TRADE = `e.rule IN ('sale', 'customerReturn')`;

const CHARGES = `coalesce((SELECT allocated FROM price_revision r WHERE r.entry = e.id ORDER BY r.id DESC LIMIT 1), e.allocated)`;

/** What entry `e`, with its cost `c`, debits to Cost of sales. It must say what `JournalDraft.addEntry` does. */
const COST_OF_SALES = `CASE
  WHEN ${IS_TRADE} THEN -c.change
  WHEN e.rule = 'move' THEN ${CHARGES} - c.change
  ELSE c.cost - c.change END`;

/** Only goods in transit carry charges. */
const MAY_BE_BOOKED = `e.rule <> 'wip' AND (e.rule <> 'move' OR e.stock_type = ${StockType.inTransit})`;

/** Units sold less those returned, and all that the journal has in Cost of sales. What no sale caused has no customer. */
export const salesTotals = new DayTotals({
  table: 'sales_day',
  keys: ['location', 'party', 'product'],
  indexed: 'product',
  amounts: ['units', 'cost'],
  source: (within) =>
    `SELECT e.at, e.location, coalesce(CASE WHEN ${IS_TRADE} THEN p.party END, ${NO_PARTY}) AS party, e.product, p.document,
      CASE WHEN ${IS_TRADE} THEN -e.units ELSE 0 END AS units, ${COST_OF_SALES} AS cost
    FROM entry e JOIN entry_cost c ON ${COST_OF_ENTRY} JOIN posting p ON p.id = e.posting
    WHERE ${within('e.at')} AND ${MAY_BE_BOOKED} AND (${IS_TRADE} OR ${COST_OF_SALES} <> 0)`,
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
