import { NO_PARTY } from '@tallyhouse/contracts';
import { DayTotals } from '@tallyhouse/day-totals';
import { CONSOLIDATION } from '../shipment/shipment.entity';

const UNITS = `l.quantity * CASE l.packing WHEN '' THEN 1 ELSE split_part(l.packing, '/', 1)::numeric * split_part(l.packing, '/', 2)::numeric END`;

/** A line's `incomeAfterAdjustments`, which is in the company's currency. */
const INCOME = `(coalesce(l."convertedAmount", l.quantity * l."unitPrice", 0) + coalesce(l."allocatedAdjustments", 0) + coalesce(l."allocatedMiscellaneous", 0))`;

const SIDES = [
  { type: 'SALES_SHIPMENT', status: 'SHIPMENT_SHIPPED', at: 'shipped_at', facility: 'origin', sign: '' },
  { type: 'SALES_RETURN', status: 'SHIPMENT_DELIVERED', at: 'received_at', facility: 'destination', sign: '-' },
];

/** What sales brought in and returns gave back, on the days that the goods moved. A consolidation only repeats others. */
export const revenueTotals = new DayTotals({
  table: 'revenue_day',
  keys: ['facility', 'party', 'product'],
  indexed: 'product',
  amounts: ['revenue', 'unpriced'],
  source: (within, { product }) =>
    SIDES.map(
      ({ type, status, at, facility, sign }) =>
        `SELECT t.${at} AS at, t.${facility} AS facility, coalesce(t.party, ${NO_PARTY}) AS party, l.product,
          'shipment/' || t.id AS document,
          ${sign}${INCOME} AS revenue, CASE WHEN l."unitPrice" IS NULL THEN ${UNITS} ELSE 0 END AS unpriced
        FROM shipment t, jsonb_to_recordset(t.lines) l (
          product integer, quantity numeric, packing text, "unitPrice" numeric, "convertedAmount" numeric,
          "allocatedAdjustments" numeric, "allocatedMiscellaneous" numeric)
        WHERE t.type = '${type}' AND t.status = '${status}' AND t.consolidation_status <> '${CONSOLIDATION}'
          AND ${within(`t.${at}`)} ${product ? `AND t.products && ${product}` : ''}`,
    ).join(' UNION ALL '),
  firstFrom: (moment) =>
    `least(${SIDES.map(({ at }) => `(SELECT min(${at}) FROM shipment WHERE ${at} >= ${moment})`).join(', ')})`,
});
