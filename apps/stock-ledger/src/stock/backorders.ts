import { filter } from '@tallyhouse/collections';
import { PRESENT_STOCK } from './stock-rows';

/** `IS TRUE` has Postgres hash the set once. It cannot guess these sets' sizes, and as a join it would loop over them. */
const within = (column: string, set: string): string => `(${column} IN (${set})) IS TRUE`;

/** The rule of `sliceHoldings` in SQL: a reservation is short once it and those before it exceed what is on hand. */
const SHORT_RESERVATIONS = `SELECT id FROM (
    SELECT id, type,
      sum(CASE type WHEN 'STOCK_ITEM_RSVD' THEN -units ELSE units END) OVER (PARTITION BY product, location ORDER BY id) AS free
    FROM (${PRESENT_STOCK}) s
    WHERE type IN ('STOCK_ITEM_ON_HAND', 'STOCK_ITEM_RSVD')
      AND ${within('product', 'SELECT DISTINCT product FROM commitment WHERE reserves AND fulfilled < ordered')}
  ) s WHERE type = 'STOCK_ITEM_RSVD' AND free < 0`;

export const backorderedFilter = filter.flag(
  'Backordered',
  'True keeps the reservations that stock on hand does not cover in full, and false all other rows.',
  within('t.id', SHORT_RESERVATIONS),
);
