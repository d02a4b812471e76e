import type { Queryable } from '@tallyhouse/database';
import { type Instant, type Scaled, distinct, entryOf, groupBy, magnitude } from '@tallyhouse/domain';
import type { Book } from '../book/book';
import { entriesIn } from '../book/documents';
import { COST_COLUMNS, type CostColumns, costedOfRow } from '../costing/cost-rows';
import { type CostRun, receiptsKey } from '../costing/cost-run';
import { versionBefore } from '../costing/late-costs';
import type { Gap, Layer, LayerQueue } from '../costing/layer-queue';
import { ProductCosting } from '../costing/product-costing';
import { type Bill, type Entry, type Position, byPosition } from '../entry/entry';

/** The fewest and the most layers of one queue that one statement reads. */
const [FIRST_READ, LARGEST_READ] = [4, 8192];
/** How many of a product's layers the approval threshold looks at. */
const LOOKED_AT = 200;

/** One queue that may have to be filled. `next` is the first late bill that it does not count. */
export interface Wanted {
  product: number;
  queue: LayerQueue;
  next: Bill | null;
}

type Row = CostColumns & { wanted: number; at: Instant; entry: number };

export const queuesOf = (product: number, { tracks }: ProductCosting): Wanted[] =>
  tracks.map(({ layers }, i) => ({ product, queue: layers, next: tracks[i + 1]?.bill ?? null }));

/**
 * Reads the layers that these entries can touch. Call it before a run costs them. A sale that the oldest
 * layer covers reads nothing, and nor does any product that is not under FIFO. `book` has the receipts not yet saved.
 */
export async function loadLayers(db: Queryable, run: CostRun, entries: readonly Entry[], book?: Book): Promise<void> {
  const demands = new Map<number, { units: Scaled; entries: number }>();
  const returns: Entry[] = [];
  const layered = new Set<number>();
  for (const entry of entries) {
    const { product, rule, units } = entry;
    if (rule === 'toFifo') layered.add(product);
    if (!layered.has(product) && run.costingOf(product).tracks[0].pool.method !== 'FIFO') continue;
    if (rule === 'move' ? entry.allocated === 0n && !entry.late : rule === 'wip' || units >= 0n) continue;
    const demand = entryOf(demands, product, () => ({ units: 0n, entries: 0 }));
    demand.units += magnitude(units);
    demand.entries += 1;
    if (entry.boughtOn) returns.push(entry);
  }
  if (!demands.size) return;
  const named = await loadReceipts(db, run, returns, book);
  await loadOldest(
    db,
    [...demands].flatMap(([product, { units, entries: count }]) =>
      queuesOf(product, run.costingOf(product)).map((wanted) => ({
        ...wanted,
        size: FIRST_READ + count,
        isEnough: () => wanted.queue.covers(units),
      })),
    ),
  );
  for (const [product, receipts] of named)
    for (const wanted of queuesOf(product, run.costingOf(product))) await loadOutOfTurn(db, wanted, receipts);
}

/** Reads on from the front of each queue, twice as many layers each time, until it has enough or has them all. */
export async function loadOldest(
  db: Queryable,
  all: (Wanted & { size: number; isEnough: () => boolean })[],
): Promise<void> {
  for (let growth = 1; ; growth *= 2) {
    const reads = all.flatMap((each) => {
      const { gap } = each.queue;
      return gap && !each.isEnough() ? { ...each, gap, limit: Math.min(each.size * growth, LARGEST_READ) } : [];
    });
    if (!reads.length) return;
    const found = await readLayers(db, reads, 'ORDER BY c.at, c.entry');
    for (const [i, { queue, gap, limit }] of reads.entries()) {
      const layers = found[i] ?? [];
      queue.include(layers);
      const after = layers[limit - 1];
      queue.gap = after ? { after, upTo: gap.upTo } : null;
    }
  }
}

/** Notes the dearest of each FIFO product's oldest layers, which a loss may take although the average is low. */
export async function loadDearest(db: Queryable, book: Book, products: number[]): Promise<void> {
  const all = distinct(products).flatMap((product) => {
    const stock = book.stockOf(product);
    stock.dearest = null;
    return stock.pool.method === 'FIFO' ? queuesOf(product, new ProductCosting(stock)) : [];
  });
  await loadOldest(
    db,
    all.map((wanted) => ({
      ...wanted,
      size: LOOKED_AT,
      isEnough: () => [...wanted.queue.inTurn()].length > LOOKED_AT,
    })),
  );
  for (const { product, queue } of all) {
    const stock = book.stockOf(product);
    for (const layer of queue.inTurn())
      if (!stock.dearest || layer.value * stock.dearest.units > stock.dearest.value * layer.units)
        stock.dearest = layer;
  }
}

/** The layers of these receipts, and as many of the newest as leave one open when all those have gone back. */
async function loadOutOfTurn(db: Queryable, wanted: Wanted, receipts: Position[]): Promise<void> {
  const { queue } = wanted;
  const { gap } = queue;
  if (!gap) return;
  const unread = receipts.filter((each) => byPosition(each, gap.after) > 0 && byPosition(each, gap.upTo) <= 0);
  const exactly = ({ at, id }: Position): Gap => ({ after: { at, id: id - 1 }, upTo: { at, id } });
  const reads = unread.map((each) => ({ ...wanted, gap: exactly(each), limit: 1 }));
  queue.include((await readLayers(db, reads, '')).flat());
  for (let limit = receipts.length + FIRST_READ; ; limit *= 2) {
    const [newest = []] = await readLayers(db, [{ ...wanted, gap, limit }], 'ORDER BY c.at DESC, c.entry DESC');
    queue.include(newest);
    if (newest.length < limit || newest.filter((each) => queue.isOpen(each)).length > receipts.length) return;
  }
}

/** Each layer as it began, less what entries up to the end of its queue's gap took from it out of turn. */
async function readLayers(
  db: Queryable,
  reads: (Wanted & { gap: Gap; limit: number })[],
  order: string,
): Promise<Layer[][]> {
  if (!reads.length) return [];
  const rows = await db.query<Row & { isReached: boolean }>(
    `SELECT s.n::integer - 1 AS wanted, c.at, c.entry, ${COST_COLUMNS},
       (SELECT count(*) FROM entry_cost o WHERE o.reached @> ARRAY[c.entry]) > 0 AS "isReached"
     FROM unnest($1::integer[], $2::timestamptz[], $3::bigint[], $4::timestamptz[], $5::bigint[], $6::integer[])
         WITH ORDINALITY AS s (product, after_at, after_entry, at, entry, most, n),
       LATERAL (SELECT * FROM entry_cost c WHERE c.is_layer AND c.product = s.product
         AND (c.at, c.entry) > (s.after_at, s.after_entry) AND (c.at, c.entry) <= (s.at, s.entry) ${order} LIMIT s.most) c`,
    [
      reads.map(({ product }) => product),
      reads.map(({ gap }) => gap.after.at),
      reads.map(({ gap }) => gap.after.id),
      reads.map(({ gap }) => gap.upTo.at),
      reads.map(({ gap }) => gap.upTo.id),
      reads.map(({ limit }) => limit),
    ],
  );
  const reached = rows.filter(({ isReached }) => isReached).map(({ entry }) => entry);
  const reaching = groupBy(await readReaching(db, reached), ({ product }) => product);
  const byRead = groupBy(rows, ({ wanted }) => wanted);
  return reads.map(({ product, next, gap, queue }, i) => {
    const layers = new Map<number, Position & { units: Scaled; value: Scaled }>();
    for (const row of byRead.get(i) ?? []) {
      const { opened } = versionBefore(costedOfRow(row), next);
      layers.set(row.entry, { at: row.at, id: row.entry, units: opened?.units ?? 0n, value: opened?.value ?? 0n });
    }
    for (const row of layers.size ? (reaching.get(product) ?? []) : []) {
      if (byPosition({ at: row.at, id: row.entry }, (queue.gap ?? gap).upTo) > 0) continue;
      for (const { layer, units, value } of versionBefore(costedOfRow(row), next).taken ?? []) {
        const left = layers.get(layer);
        if (left) Object.assign(left, { units: left.units - units, value: left.value - value });
      }
    }
    return [...layers.values()].sort(byPosition);
  });
}

async function readReaching(db: Queryable, layers: number[]): Promise<(Omit<Row, 'wanted'> & { product: number })[]> {
  if (!layers.length) return [];
  return db.query(
    `SELECT c.product, c.at, c.entry, ${COST_COLUMNS} FROM entry_cost c WHERE c.reached && $1::bigint[]`,
    [layers],
  );
}

/** Tells the run which entries brought in the orders that these supplier returns name, and gives them by product. */
async function loadReceipts(
  db: Queryable,
  run: CostRun,
  returns: Entry[],
  book?: Book,
): Promise<Map<number, Position[]>> {
  run.receipts.clear();
  const asked = [...new Map(returns.map((entry) => [receiptsKey(entry), entry])).values()];
  const named = new Map<number, Position[]>();
  if (!asked.length) return named;
  const rows = await db.query<Position & { asked: number }>(
    `SELECT s.n::integer - 1 AS asked, e.at, e.id FROM unnest($1::text[], $2::integer[]) WITH ORDINALITY AS s (document, product, n),
       LATERAL (SELECT id FROM posting WHERE order_ref = s.document OFFSET 0) p,
       LATERAL (SELECT at, id, product, rule FROM entry WHERE posting = p.id OFFSET 0) e
     WHERE e.product = s.product AND e.rule = 'purchase'`,
    [asked.map(({ boughtOn }) => boughtOn), asked.map(({ product }) => product)],
  );
  const stored = groupBy(rows, (row) => row.asked);
  for (const [i, entry] of asked.entries()) {
    const unsaved = entriesIn(book?.documents.postingsFor(entry.boughtOn ?? '') ?? []).filter(
      ({ product, rule }) => product === entry.product && rule === 'purchase',
    );
    const all = new Map<number, Position>([...(stored.get(i) ?? []), ...unsaved].map((each) => [each.id, each]));
    const receipts = [...all.values()].sort(byPosition);
    run.receipts.set(receiptsKey(entry), receipts);
    named.set(entry.product, [...(named.get(entry.product) ?? []), ...receipts]);
  }
  return named;
}
