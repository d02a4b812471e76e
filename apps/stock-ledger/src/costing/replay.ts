import type { Queryable, Transaction } from '@tallyhouse/database';
import { type Scaled, entryOf, groupBy, toScaled } from '@tallyhouse/domain';
import { COST_OF_ENTRY, StockType } from '../entry/codes';
import { type Entry, NEWEST_PRICE, PRICED_ENTRY, type Position, byPosition, entryOfRow, slotKey } from '../entry/entry';
import type { EntryRow } from '../entry/entry.entity';
import type { Book } from '../book/book';
import type { Costed, Pool, Source } from './pool';
import {
  COST_COLUMNS,
  type CostColumns,
  POOL_COLUMNS,
  type PoolColumns,
  costedOfRow,
  lastCost,
  poolOfRow,
  sameCost,
} from './cost-rows';
import { CostRun } from './cost-run';

const ENTRIES_PER_BREATH = 1000;

/** An entry whose cost is new, different or gone. */
export interface Recosted {
  entry: Entry;
  /** The entry at its old price, where that has changed. */
  was?: Entry | undefined;
  before: Costed | null;
  after: Costed | null;
}

/** The stored entries of one product from some position on, and its pool just before them. */
interface Tail {
  from: Position;
  pool: Pool;
  stored: { entry: Entry; before: Costed }[];
}

/**
 * Works out the costs that the book's unsaved changes cause. An entry after all others of its product reads nothing.
 * Any other change replays what follows it, and whatever is built from that product, to any depth.
 */
export async function recost(
  db: Transaction,
  book: Book,
  loadStock: (products: number[]) => Promise<void>,
): Promise<Recosted[]> {
  const { entries, repriced } = book.changes;
  const tails = await loadTails(db, book, loadStock);
  const { gone } = book.documents;
  const prices = new Map(repriced.map((entry) => [entry.id, entry]));
  const results: Recosted[] = [];
  const queue: Omit<Recosted, 'after'>[] = entries
    .filter(({ id }) => !gone.has(id))
    .map((entry) => ({ entry, before: null }));
  for (const { stored } of tails.values()) {
    for (const { entry, before } of stored) {
      if (gone.has(entry.id)) results.push({ entry, before, after: null });
      else queue.push({ entry: prices.get(entry.id) ?? entry, was: prices.has(entry.id) ? entry : undefined, before });
    }
  }
  queue.sort((a, b) => byPosition(a.entry, b.entry));

  const run = new CostRun(
    await loadSources(
      db,
      queue.map(({ entry }) => entry),
    ),
  );
  const queued = groupBy(queue, ({ entry }) => entry.product);
  for (const [product, { pool }] of tails) {
    run.resume(product, pool, onHandBefore(book, product, queued.get(product) ?? []));
    Object.assign(book.stockOf(product), {
      pool,
      last: queued.get(product)?.at(-1)?.entry ?? book.stockOf(product).last,
    });
  }
  for (const [i, { entry, was, before }] of queue.entries()) {
    const after = run.cost(entry);
    book.stockOf(entry.product).pool = after.after;
    if (!before || was || !sameCost(before, after)) results.push({ entry, was, before, after });
    if (i % ENTRIES_PER_BREATH === ENTRIES_PER_BREATH - 1) await db.breathe();
  }
  return results;
}

async function loadTails(
  db: Transaction,
  book: Book,
  loadStock: (products: number[]) => Promise<void>,
): Promise<Map<number, Tail>> {
  const { entries, gone, repriced } = book.changes;
  const tails = new Map<number, Tail>();
  let wanted = new Map<number, Position>();
  const want = (product: number, position: Position): void => {
    const known = wanted.get(product) ?? tails.get(product)?.from;
    if (!known || byPosition(position, known) < 0) wanted.set(product, position);
  };
  for (const entry of [...entries, ...repriced, ...gone]) want(entry.product, entry);

  // Each round moves some product's start earlier, so even builds that feed each other come to an end.
  while (wanted.size) {
    const round = wanted;
    wanted = new Map();
    await loadStock([...round.keys()]);
    const inThePast = new Map<number, Tail>();
    for (const [product, from] of round) {
      const { pool, last } = book.stockOf(product);
      const tail: Tail = { from, pool, stored: [] };
      tails.set(product, tail);
      if (last && byPosition(from, last) <= 0) inThePast.set(product, tail);
    }
    if (inThePast.size) await readTails(db, inThePast);
    for (const { stored } of inThePast.values())
      for (const { entry } of stored) if (entry.feeds !== null) want(entry.feeds, entry);
  }
  return tails;
}

async function readTails(db: Transaction, tails: Map<number, Tail>): Promise<void> {
  const starts = 'unnest($1::integer[], $2::timestamptz[], $3::bigint[]) AS s (product, at, entry)';
  const values = [
    [...tails.keys()],
    [...tails.values()].map(({ from }) => from.at),
    [...tails.values()].map(({ from }) => from.id),
  ];
  const pools = await db.query<PoolColumns & { product: number }>(
    `SELECT s.product, ${POOL_COLUMNS} FROM ${starts} ${lastCost('s.product', '(c.at, c.entry) < (s.at, s.entry)')}`,
    values,
  );
  for (const row of pools) Object.assign(tails.get(row.product) ?? {}, { pool: poolOfRow(row) });
  // OFFSET 0 keeps the planner to one range per product and one look-up per entry, whatever its statistics say.
  await db.each<EntryRow & CostColumns>(
    `SELECT ${PRICED_ENTRY}, ${COST_COLUMNS} FROM ${starts},
       LATERAL (SELECT * FROM entry_cost c WHERE c.product = s.product AND (c.at, c.entry) >= (s.at, s.entry) OFFSET 0) c,
       LATERAL (SELECT * FROM entry WHERE id = c.entry OFFSET 0) e ${NEWEST_PRICE}`,
    values,
    (row) => tails.get(row.product)?.stored.push({ entry: entryOfRow(row), before: costedOfRow(row) }),
  );
}

async function loadSources(db: Queryable, entries: Entry[]): Promise<Map<number, Source | null>> {
  const sources = new Map<number, Source | null>(
    entries.flatMap((entry) => entry.sources?.map((id) => [id, null] as const) ?? []),
  );
  if (!sources.size) return sources;
  const inRun = new Set(entries.map(({ id }) => id));
  const earlier = [...sources.keys()].filter((id) => !inRun.has(id));
  if (!earlier.length) return sources;
  const rows = await db.query<{ id: number; units: string; cost: string }>(
    `SELECT e.id, e.units, (SELECT c.cost FROM entry_cost c WHERE ${COST_OF_ENTRY}) AS cost FROM entry e WHERE e.id = ANY($1)`,
    [earlier],
  );
  for (const { id, units, cost } of rows) sources.set(id, { units: toScaled(units), cost: toScaled(cost) });
  return sources;
}

/** The present balances, less the entries that are about to be costed. */
function onHandBefore(book: Book, product: number, queued: { entry: Entry }[]): Map<string, Scaled> {
  const onHand = new Map<string, Scaled>();
  for (const item of book.stockOf(product).onHand()) onHand.set(slotKey(item), item.units);
  for (const { entry } of queued) {
    if (entry.stockType !== StockType.onHand) continue;
    const slot = slotKey(entry);
    onHand.set(slot, entryOf(onHand, slot, () => 0n) - entry.units);
  }
  return onHand;
}
