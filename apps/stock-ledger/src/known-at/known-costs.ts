import type { Transaction } from '@tallyhouse/database';
import { type Decimal, type Scaled, distinct, toScaled } from '@tallyhouse/domain';
import type { Budget } from '@tallyhouse/graph';
import { CostRun } from '../costing/cost-run';
import type { DatedSource } from '../costing/late-costs';
import type { Pool } from '../costing/pool';
import { COST_OF_ENTRY, StockType, isLive } from '../entry/codes';
import { type Entry, NEWEST_PRICE, PRICED_ENTRY, type Position, entryOfRow } from '../entry/entry';
import type { EntryRow } from '../entry/entry.entity';
import { loadLayers } from '../store/layer-loader';
import { loadOpenings } from '../store/opening-loader';
import { TAILS, type Tails, earliest, loadReach, valuesOf } from '../store/reach-loader';
import { loadSources, loadTailStarts } from '../store/tail-loader';
import type { Viewpoint } from './known-at';
import { isLate, lateFacts, wasLive } from './late-facts';

const PAGE = 1000;
/** No entry arrives in fewer bytes. A page is dropped once it is costed, so these do not count as loaded. */
const ENTRY_BYTES = 160;

/** For reads that must add up while postings go on. */
export const SNAPSHOT =
  'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL plan_cache_mode = force_custom_plan';

/** SQL: the entries of the tails through `$4`, live or not, that meet a condition. */
const inTails = (condition: string): string => `${TAILS}, LATERAL (
  SELECT * FROM entry e WHERE e.product = s.product AND (e.at, e.id) >= (s.at, s.entry) AND e.at <= $4 AND ${condition} OFFSET 0) e`;

/** Where the costs of that time differ from today's. */
export interface KnownCosts {
  /** Only of the products that have changed since. */
  pools: Map<number, Pool>;
  /** To be added to today's work in progress. */
  inProgress: { product: number; location: number; cost: Scaled }[];
}

/**
 * Stored costs are overwritten, but they always equal what the facts give. So each product that has changed since is costed
 * again, from just before its first change, with only the facts of that time. It writes nothing, and knows no method.
 */
export async function knownCosts(
  tx: Transaction,
  products: readonly number[],
  viewpoint: Viewpoint,
  budget: Budget,
): Promise<KnownCosts> {
  const known: KnownCosts = { pools: new Map(), inProgress: [] };
  const { tails, sources } = await withSources(tx, await changedTails(tx, viewpoint), products, viewpoint);
  if (!tails.size) return known;

  const run = new CostRun(sources, await loadOpenings(tx, [...tails.keys()]));
  for (const [product, start] of await loadTailStarts(tx, tails)) {
    run.resume(product, start, () => 0n);
    known.pools.set(product, start.pool);
  }
  for await (const page of knownEntries(tx, tails, viewpoint)) {
    await loadLayers(tx, run, page);
    for (const entry of page) {
      const { product, location, stockType } = entry;
      const { cost, after } = run.cost(entry);
      known.pools.set(product, after);
      if (stockType === StockType.workInProgress && location !== null)
        known.inProgress.push({ product, location, cost });
    }
    budget.spendOnRows(-ENTRY_BYTES * page.length);
  }

  const today = await tx.query<{ product: number; location: number; cost: Decimal }>(
    `SELECT e.product, e.location, sum(c.cost) AS cost FROM ${inTails(`e.stock_type = ${StockType.workInProgress}`)}
     JOIN entry_cost c ON ${COST_OF_ENTRY} GROUP BY 1, 2`,
    [...valuesOf(tails), viewpoint.asOf],
  );
  for (const row of today) known.inProgress.push({ ...row, cost: -toScaled(row.cost) });
  return known;
}

/** From where each product's costs may differ, through builds too. */
async function changedTails(tx: Transaction, { asOf, knownAt }: Viewpoint): Promise<Tails> {
  const firsts = await tx.query<Position & { product: number }>(
    `SELECT DISTINCT ON (product) product, at, id FROM (${lateFacts('$1', '$2')}) f ORDER BY product, at, id`,
    [asOf, knownAt],
  );
  const { tails } = await loadReach(tx, earliest(firsts));
  return new Map([...tails].filter(([, { at }]) => at <= asOf));
}

/** The tails of these products and of all that they take costs from, and today's cost of each such source. */
async function withSources(
  tx: Transaction,
  changed: Tails,
  products: readonly number[],
  { asOf }: Viewpoint,
): Promise<{ tails: Tails; sources: Map<number, DatedSource | null> }> {
  const tails: Tails = new Map();
  const sources = new Map<number, DatedSource | null>();
  const unseen = (keys: readonly number[]): Tails => {
    const wanted = new Set(keys);
    return new Map([...changed].filter(([product]) => wanted.has(product) && !tails.has(product)));
  };
  for (let round = unseen(products); round.size;) {
    for (const [product, from] of round) tails.set(product, from);
    const rows = await tx.query<{ id: number; product: number; isLive: boolean }>(
      `SELECT o.id, o.product, ${isLive('o')} AS "isLive" FROM entry o
       WHERE o.id = ANY(ARRAY(SELECT unnest(e.sources) FROM ${inTails('e.sources IS NOT NULL')}))`,
      [...valuesOf(round), asOf],
    );
    // A source that has changed or gone lies in a tail, so the run comes to it before it is needed.
    for (const { id } of rows) sources.set(id, null);
    const live = rows.filter((row) => row.isLive).map(({ id }) => id);
    for (const [id, source] of await loadSources(tx, live)) sources.set(id, source);
    round = unseen(distinct(rows.map(({ product }) => product)));
  }
  return { tails, sources };
}

/** The tails' entries as they were known, at the prices of that time, in the order of costing. */
async function* knownEntries(
  tx: Transaction,
  tails: Tails,
  { asOf, knownAt }: Viewpoint,
): AsyncGenerator<Entry[], void, void> {
  // Under the table's own name, so that the newest price is the newest of that time.
  const prices = `price_revision AS NOT MATERIALIZED (
    SELECT * FROM price_revision r WHERE (SELECT NOT ${isLate('r.at', '$5')} FROM entry e WHERE e.id = r.entry))`;
  void tx.each(
    `DECLARE known NO SCROLL CURSOR FOR WITH ${prices} SELECT ${PRICED_ENTRY}
     FROM (SELECT e.* FROM ${inTails(wasLive('$5'))} ORDER BY e.at, e.id OFFSET 0) e ${NEWEST_PRICE}`,
    [...valuesOf(tails), asOf, knownAt],
  );
  const fetch = (): { page: Entry[]; done: Promise<void> } => {
    const page: Entry[] = [];
    return { page, done: tx.each<EntryRow>(`FETCH ${PAGE} FROM known`, [], (row) => page.push(entryOfRow(row))) };
  };
  for (let next = fetch(); ;) {
    const { page, done } = next;
    await done;
    if (page.length < PAGE) return yield page;
    next = fetch();
    yield page;
  }
}
