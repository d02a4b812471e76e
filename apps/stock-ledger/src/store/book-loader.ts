import type { LedgerCommand, Place, Verdict } from '@tallyhouse/contracts';
import type { Database, Queryable, SharedTurn } from '@tallyhouse/database';
import type { Directory } from '@tallyhouse/directory';
import { type DocumentRef, distinct, groupBy } from '@tallyhouse/domain';
import { Book, type BookStart, type Sequences } from '../book/book';
import { documentsNeeded, linesOf, pastNeeded } from '../book/needs';
import { TransactionType, isLive, isLivePosting } from '../entry/codes';
import { NEWEST_PRICE, PRICED_ENTRY, entryOfRow } from '../entry/entry';
import { type EntryRow, Posting } from '../entry/entry.entity';
import { ACCOUNT_ROLES, PRESENT_ACCOUNTS } from '../journal/journal.entity';
import { PlaceRow } from '../stock/stock.entity';
import { PARKED } from './parked-commands';
import { loadPast } from './past-loader';
import type { StockCache } from './stock-cache';
import { StockLoader, readStock } from './stock-loader';

export interface Loaded {
  book: Book;
  /** For the products that a replay turns out to reach. */
  stock: StockLoader;
  /** The verdicts that these commands were given before, by step. */
  given: Map<string, Verdict>;
  /** Call once, with the commands that are to be judged. It can be much to read, so it waits until those are known. */
  loadPast(commands: LedgerCommand[]): Promise<void>;
}

type StartRow = Omit<BookStart, 'now'> & {
  lastStamp: string | null;
  verdicts: Verdict[] | null;
  reserved: Sequences | null;
};

const START = `SELECT (SELECT coalesce(max(id), 0) FROM posting) AS "lastPosting",
    (SELECT max(committed_at) FROM posting) AS "lastStamp",
    (SELECT coalesce(max(id), 0) FROM entry) AS "lastEntry",
    (SELECT coalesce(max(id), 0) FROM commitment) AS "lastCommitment",
    (SELECT coalesce(max(revision), 0) FROM place) AS "placesRevision",
    (SELECT name FROM time_zone WHERE id) AS "timeZone", (SELECT at FROM verdict_horizon WHERE id) AS horizon,
    l.locked_until AS "lockedUntil", l.through AS "lockedThrough", ${PRESENT_ACCOUNTS} AS accounts, ${PARKED},
    (SELECT jsonb_agg(verdict) FROM verdict WHERE step = ANY($1)) AS verdicts
  FROM (SELECT) one
  LEFT JOIN (SELECT * FROM period_lock ORDER BY seq DESC LIMIT 1) l ON true`;

/** Reads all that some commands need into a book, before any of them is judged. It never writes. */
export class BookLoader {
  private readonly places = { revision: 0, byId: new Map<number, Place>() };

  constructor(
    private readonly database: Database,
    private readonly directory: Directory,
    private readonly cache?: StockCache,
  ) {}

  /** `products` are wanted besides those that the commands name. A `shared` turn must have locked those. */
  async load(
    db: Queryable,
    all: LedgerCommand[],
    { products = [], shared }: { products?: number[]; shared?: SharedTurn } = {},
  ): Promise<Loaded> {
    const lines = all.flatMap(({ operations }) => operations.flatMap(linesOf));
    const named = distinct([...products, ...lines.map(({ product }) => product)]);
    // In this order, so that a product which the first shows to be free is never read as it was before that.
    const [[row], stored] = await Promise.all([
      db.query<StartRow>(START, [all.map(({ step }) => step)]),
      readStock(db, named, this.cache),
    ]);
    const { lastStamp, verdicts, reserved, ...start } = row as StartRow;
    for (const [sequence, last] of Object.entries(reserved ?? {}) as [keyof Sequences, number][])
      start[sequence] = Math.max(start[sequence], last);
    // Replicas' clocks differ, and an undated posting must never sort before the one that it followed.
    const now = [new Date().toISOString(), lastStamp ?? ''].sort()[1] as string;
    const book = new Book(
      { ...start, now, timeZone: start.timeZone ?? 'UTC', accounts: { ...ACCOUNT_ROLES, ...start.accounts } },
      await this.placesAt(db, start.placesRevision),
      (product) => this.directory.products.at(product),
    );
    const stock = new StockLoader(db, this.database, book, this.cache, shared);
    const given = new Map(verdicts?.map((each) => [each.step, each]));
    const commands = all.filter(({ step }) => !given.has(step));
    const { documents, orders, filled } = documentsNeeded(commands);
    await stock.take(stored);
    const postings = await this.postings(db, book, stock, documents, filled);
    await stock.orders(distinct([...orders, ...postings.flatMap(({ orderRef }) => orderRef ?? [])]));
    await stock.lots(lines);
    const past = async (judged: LedgerCommand[]): Promise<void> => {
      const needed = pastNeeded(
        book,
        judged.filter(({ step }) => !given.has(step)),
      );
      await stock.lots(await loadPast(db, this.database, book, needed));
    };
    return { book, stock, given, loadPast: past };
  }

  /** The live postings of these documents and orders, and the returns against them. */
  private async postings(
    db: Queryable,
    book: Book,
    stock: StockLoader,
    documents: DocumentRef[],
    orders: DocumentRef[],
  ): Promise<Posting[]> {
    if (!documents.length && !orders.length) return [];
    const postings = await db.query<Posting>(
      `SELECT ${this.database.table(Posting).select('p')} FROM posting p,
         (SELECT $1::text[] || ARRAY(SELECT document FROM posting WHERE order_ref = ANY($2)) AS documents OFFSET 0) s
       WHERE (p.document = ANY(s.documents) OR p.sale = ANY(s.documents)) AND ${isLivePosting('p.id', true)}`,
      [documents, orders],
    );
    if (!postings.length) return [];
    const rows = await db.query<EntryRow>(
      `SELECT ${PRICED_ENTRY} FROM entry e ${NEWEST_PRICE} WHERE e.posting = ANY($1) AND ${isLive('e')}`,
      [postings.map(({ id }) => id)],
    );
    const entries = groupBy(
      rows.map(entryOfRow).sort((a, b) => a.id - b.id),
      ({ posting }) => posting,
    );
    for (const posting of postings.sort((a, b) => a.id - b.id))
      book.documents.add({ posting, entries: entries.get(posting.id) ?? [] });
    const variances = postings.filter(({ type }) => type === TransactionType.variance).map(({ id }) => id);
    if (variances.length) {
      const sql =
        'SELECT document, array_agg(DISTINCT product) AS products FROM stock_count WHERE posting = ANY($1) GROUP BY 1';
      for (const { document, products } of await db.query<{ document: DocumentRef; products: number[] }>(sql, [
        variances,
      ]))
        book.documents.counted.set(document, products);
    }
    await stock.products(rows.map(({ product }) => product));
    await stock.lots(rows);
    return postings;
  }

  private async placesAt(db: Queryable, revision: number): Promise<Map<number, Place>> {
    if (revision > this.places.revision) {
      const sql = `SELECT ${this.database.table(PlaceRow).select('t')} FROM place t WHERE revision > $1`;
      const changed = await db.query<PlaceRow>(sql, [this.places.revision]);
      if (revision > this.places.revision) for (const place of changed) this.places.byId.set(place.id, place);
      this.places.revision = Math.max(revision, this.places.revision);
    }
    return this.places.byId;
  }
}

/** Brings the copy of the catalog up to what the senders knew. If the catalog is down, known products still post. */
export async function knowProducts(directory: Directory, commands: LedgerCommand[]): Promise<void> {
  const isUnknown = ({ operations }: LedgerCommand): boolean =>
    operations.some((each) => linesOf(each).some(({ product }) => !directory.products.get(product)));
  if (commands.some(isUnknown)) await directory.catchUp('catalog');
  else if (commands.some(({ catalog = 0 }) => catalog > directory.revisionOf('catalog')))
    await directory.catchUp('catalog').catch(() => undefined);
}
