import type { Queryable, Transaction } from '@tallyhouse/database';
import { type Decimal, type Scaled, toScaled } from '@tallyhouse/domain';
import {
  COST_COLUMNS,
  type CostColumns,
  POOL_COLUMNS,
  type PoolColumns,
  costedOfRow,
  lastCost,
  standingOfRow,
} from '../costing/cost-rows';
import { sourceOf } from '../costing/cost-run';
import type { Booked, DatedSource } from '../costing/late-costs';
import type { Standing } from '../costing/product-costing';
import { COST_OF_ENTRY, StockType, isLive } from '../entry/codes';
import { type Entry, NEWEST_PRICE, PRICED_ENTRY, type Position, type Slot, entryOfRow, slotKey } from '../entry/entry';
import type { EntryRow } from '../entry/entry.entity';
import { TAILS, type Tails, valuesOf } from './reach-loader';

/** Small enough that other requests get their turn every few milliseconds. */
const PAGE = 500;

export interface Stored {
  entry: Entry;
  before: Booked;
  /** Where its cost is stored. */
  address: string;
}

/** Where a tail begins: how costing stood just before it, and by slot the units on hand that it moves. */
export interface TailStart extends Standing {
  moved: Map<string, Scaled>;
}

export async function loadTailStarts(db: Queryable, tails: Tails): Promise<Map<number, TailStart>> {
  if (!tails.size) return new Map();
  type Row = PoolColumns & Position & { product: number; moved: (Slot & { units: Decimal })[] | null };
  const rows = await db.query<Row>(
    `SELECT s.product, c.at, c.entry AS id, ${POOL_COLUMNS}, (
       SELECT jsonb_agg(slot) FROM (
         SELECT facility, lot, packing, sum(units)::text AS units FROM entry e
         WHERE e.product = s.product AND (e.at, e.id) >= (s.at, s.entry) AND stock_type = ${StockType.onHand} AND ${isLive('e')}
         GROUP BY 1, 2, 3) slot) AS moved
     FROM ${TAILS} ${lastCost('s.product', '(c.at, c.entry) < (s.at, s.entry)')}`,
    valuesOf(tails),
  );
  return new Map(
    rows.map((row) => {
      const moved = new Map(row.moved?.map((slot) => [slotKey(slot), toScaled(slot.units)]));
      return [row.product, { ...standingOfRow(row, { at: row.at, id: row.id }), moved }];
    }),
  );
}

/**
 * The entries of all the tails in the order of costing, as they were stored when this began, a page at a time.
 * PostgreSQL does the sorting, so memory here does not grow with their length. There is always a last page.
 */
export async function* tailPages(
  tx: Transaction,
  tails: Tails,
): AsyncGenerator<{ stored: Stored[]; isLast: boolean }, void, void> {
  if (!tails.size) return yield { stored: [], isLast: true };
  // OFFSET 0 keeps the planner to one range per product and one look-up per entry, whatever its statistics say.
  void tx.each(
    `DECLARE tails NO SCROLL CURSOR FOR SELECT ${PRICED_ENTRY}, ${COST_COLUMNS}, c.address FROM (
       SELECT c.* FROM ${TAILS},
         LATERAL (SELECT *, ctid AS address FROM entry_cost c WHERE c.product = s.product AND (c.at, c.entry) >= (s.at, s.entry) OFFSET 0) c
       ORDER BY c.at, c.entry OFFSET 0
     ) c, LATERAL (SELECT * FROM entry WHERE id = c.entry OFFSET 0) e ${NEWEST_PRICE}`,
    valuesOf(tails),
  );
  const fetch = (): { stored: Stored[]; done: Promise<void> } => {
    const stored: Stored[] = [];
    const take = (row: EntryRow & CostColumns & { address: string }): number =>
      stored.push({ entry: entryOfRow(row), before: costedOfRow(row), address: row.address });
    return { stored, done: tx.each(`FETCH ${PAGE} FROM tails`, [], take) };
  };
  for (let page = fetch(); ;) {
    const { stored, done } = page;
    await done;
    if (stored.length < PAGE) {
      void tx.script('CLOSE tails');
      return yield { stored, isLast: true };
    }
    // PostgreSQL reads the next page while this one is costed.
    page = fetch();
    yield { stored, isLast: false };
  }
}

export async function loadSources(db: Queryable, ids: number[]): Promise<[number, DatedSource][]> {
  if (!ids.length) return [];
  const rows = await db.query<CostColumns & { id: number; units: string }>(
    `SELECT e.id, e.units, ${COST_COLUMNS}
     FROM entry e, LATERAL (SELECT * FROM entry_cost c WHERE ${COST_OF_ENTRY} OFFSET 0) c WHERE e.id = ANY($1)`,
    [ids],
  );
  return rows.map((row) => [row.id, sourceOf(toScaled(row.units), costedOfRow(row))]);
}
