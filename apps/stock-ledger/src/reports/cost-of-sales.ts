// What `JournalDraft` debits to Cost of sales, in SQL and entry by entry. The two must change together.
import { NO_PARTY } from '@tallyhouse/contracts';
import { COST_OF_ENTRY, StockType, TransactionType } from '../entry/codes';

const IS_TRADE = `e.rule IN ('sale', 'customerReturn')`;

/** Of all moves, only goods in transit carry charges. */
const MAY_BE_BOOKED = `e.rule NOT IN ('wip', 'toAverage', 'toFifo', 'lateCost') AND (e.rule <> 'move' OR e.stock_type = ${StockType.inTransit})`;

/** What no sale or return caused has no customer. */
const CUSTOMER = `coalesce(CASE WHEN ${IS_TRADE} THEN p.party END, ${NO_PARTY})`;

/** For entry `e` and its cost `c`. The part of a cost that stock does not take counts too, unless it is a variance. */
const debit = (cost: string, change: string, charges: string): string => `CASE
  WHEN c.detail LIKE '{"method":"STANDARD"%' THEN CASE WHEN ${IS_TRADE} THEN -(${cost}) ELSE 0 END
  WHEN ${IS_TRADE} THEN -(${change})
  WHEN e.rule = 'move' THEN (${charges}) - (${change})
  ELSE (${cost}) - (${change}) END`;

const ofNewestPrice = (value: string): string =>
  `(SELECT ${value} FROM price_revision r WHERE r.entry = e.id ORDER BY r.id DESC LIMIT 1)`;

const OWN_DEBIT = debit('c.cost', 'c.change', `coalesce(${ofNewestPrice('allocated')}, e.allocated)`);

/** What entries book on their own dates. */
export const ownCosts = (within: (column: string) => string): string =>
  `SELECT e.at, e.location, ${CUSTOMER} AS party, e.product, p.document,
    CASE WHEN ${IS_TRADE} THEN -e.units ELSE 0 END AS units, ${OWN_DEBIT} AS cost
  FROM entry e JOIN entry_cost c ON ${COST_OF_ENTRY} JOIN posting p ON p.id = e.posting
  WHERE ${within('e.at')} AND ${MAY_BE_BOOKED} AND (${IS_TRADE} OR ${OWN_DEBIT} <> 0)`;

/** How far version `v` of a cost, which is in millionths, lies from the one before it. */
const step = (name: string): string =>
  `(v.version->>'${name}')::numeric * 0.000001 - coalesce((c.detail::jsonb->'later'->nullif(v.place::integer - 2, -1)->>'${name}')::numeric * 0.000001, c.${name})`;

const CHARGES_STEP = `coalesce(${ofNewestPrice(`(
  SELECT (price->>'allocated')::numeric - coalesce((r.late->nullif(place::integer - 2, -1)->>'allocated')::numeric, r.allocated)
  FROM jsonb_array_elements(r.late) WITH ORDINALITY prices (price, place) WHERE (price->>'posting')::bigint = bill.posting)`)}, 0)`;

export const LATE_BILLS = `SELECT DISTINCT at, posting, product FROM entry WHERE type = ${TransactionType.lateCost}`;

/** What late bills change about earlier entries. It has the bill's date and document, and the entry's location and customer. */
export const lateCosts = (within: (column: string) => string): string =>
  `SELECT bill.at, late.location, late.party, bill.product, (SELECT document FROM posting WHERE id = bill.posting), 0, late.cost
  FROM (${LATE_BILLS} AND ${within('at')}) bill, LATERAL (
    SELECT e.location, ${CUSTOMER} AS party, ${debit(step('cost'), step('change'), CHARGES_STEP)} AS cost
    FROM entry_cost c JOIN entry e ON e.id = c.entry JOIN posting p ON p.id = e.posting,
      jsonb_array_elements(c.detail::jsonb->'later') WITH ORDINALITY v (version, place)
    WHERE c.product = bill.product AND c.at <= bill.at AND c.detail LIKE '%"later"%'
      AND (v.version->'bill'->>1)::bigint = bill.posting AND ${MAY_BE_BOOKED} OFFSET 0
  ) late WHERE late.cost <> 0`;
