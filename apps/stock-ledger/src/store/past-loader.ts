import type { Database, Queryable } from '@tallyhouse/database';
import { type Decimal, type Instant, distinct, present, toScaled } from '@tallyhouse/domain';
import type { Book } from '../book/book';
import type { PastNeeded } from '../book/needs';
import type { Movement, PostedEntry, Spot } from '../book/product-stock';
import { Purpose, StockType, TransactionType, isLive, isLivePosting } from '../entry/codes';
import { NEWEST_PRICE, PRICED_ENTRY, entryOfRow, slotKey } from '../entry/entry';
import { type EntryRow, Posting, StockCount } from '../entry/entry.entity';

type MovementRow = Omit<Movement, 'units'> & { product: number; units: Decimal };

const STARTS = 'unnest($1::integer[], $2::timestamptz[]) AS s (product, at)';
const ON_HAND = `e.product = s.product AND e.stock_type = ${StockType.onHand} AND e.facility IS NOT NULL AND ${isLive('e')}`;
const startsOf = (needed: PastNeeded[]): unknown[] => [
  needed.map(({ product }) => product),
  needed.map(({ from }) => from),
];

/** Reads what has moved and been counted of some products since a date. Returns the lots that it came across. */
export async function loadPast(
  db: Queryable,
  database: Database,
  book: Book,
  needed: PastNeeded[],
): Promise<{ product: number; lot: string }[]> {
  if (!needed.length) return [];
  const [movements, counts, firsts, own] = await Promise.all([
    db.query<MovementRow>(
      `SELECT e.* FROM ${STARTS}, LATERAL (
         SELECT id, posting, at, product, facility, lot, packing, units FROM entry e WHERE ${ON_HAND} AND e.at >= s.at OFFSET 0
       ) e`,
      startsOf(needed),
    ),
    // All of a stock take's lines for the product, since each bounds what the others total.
    db.query<StockCount>(
      `SELECT ${database.table(StockCount).select('t')} FROM ${STARTS}, LATERAL (
         SELECT * FROM stock_count t WHERE t.product = s.product AND ${isLivePosting('t.posting')}
           AND t.document = ANY(ARRAY(SELECT DISTINCT document FROM stock_count WHERE product = s.product AND at >= s.at)) OFFSET 0
       ) t`,
      startsOf(needed),
    ),
    db.query<Spot & { product: number; at: Instant }>(
      `SELECT s.product, e.* FROM ${STARTS}, LATERAL (
         SELECT facility, lot, packing, min(at) AS at FROM entry e WHERE ${ON_HAND} AND e.at < s.at GROUP BY 1, 2, 3
       ) e`,
      startsOf(needed.filter((each) => each.firsts)),
    ),
    loadOwnEntries(db, database, needed),
  ]);
  for (const { product, units, ...movement } of movements)
    book.stockOf(product).movements.push({ ...movement, units: toScaled(units) });
  for (const count of counts) book.stockOf(count.product).counts.push(count);
  for (const first of firsts) book.stockOf(first.product).firstMoved.set(slotKey(first), first.at);
  for (const [i, each] of own.entries()) {
    const stock = book.stockOf(each.entry.product);
    if (each.posting.purpose !== Purpose.caseOpening) stock.countEntries.push(each);
    else if (each.entry.packing) stock.caseOpenings.push([each, present(own[i + 1], 'the open stock of a case')]);
  }
  return [...movements, ...counts].filter(({ lot }) => lot);
}

/** The entries that the ledger made on its own account, for counts and to open cases, in the order of posting. */
async function loadOwnEntries(db: Queryable, database: Database, needed: PastNeeded[]): Promise<PostedEntry[]> {
  const rows = await db.query<EntryRow>(
    `SELECT ${PRICED_ENTRY} FROM ${STARTS}, LATERAL (
       SELECT * FROM entry e WHERE ${ON_HAND} AND e.at >= s.at AND e.type IN (${TransactionType.transfer}, ${TransactionType.variance})
         AND (SELECT p.purpose = '${Purpose.caseOpening}' OR EXISTS (
           SELECT FROM stock_count t WHERE (t.product, t.at, t.document) = (e.product, e.at, p.document)) FROM posting p WHERE p.id = e.posting)
       OFFSET 0) e ${NEWEST_PRICE} ORDER BY e.id`,
    startsOf(needed),
  );
  if (!rows.length) return [];
  const postings = await db.query<Posting>(
    `SELECT ${database.table(Posting).select('p')} FROM posting p WHERE id = ANY($1)`,
    [distinct(rows.map(({ posting }) => posting))],
  );
  const byId = new Map(postings.map((posting) => [posting.id, posting]));
  return rows.map((row) => ({ posting: present(byId.get(row.posting), 'a posting'), entry: entryOfRow(row) }));
}
