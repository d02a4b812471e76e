import type { LedgerLine } from '@tallyhouse/contracts';
import type { Database, Queryable } from '@tallyhouse/database';
import { type DocumentRef, type Instant, distinct, entryOf, fold, toScaled } from '@tallyhouse/domain';
import type { Book } from '../book/book';
import { ProductStock, itemKey, lotKey } from '../book/product-stock';
import { POOL_COLUMNS, type PoolColumns, lastCost, poolOfRow } from '../costing/cost-rows';
import { type BalanceRow, CommitmentRow, Lot } from '../stock/stock.entity';

type StockRow = PoolColumns & {
  product: number;
  lastAt: Instant | null;
  lastId: number | null;
  lastCountAt: Instant | null;
  isCommitted: boolean;
} & (Omit<BalanceRow, 'product'> | { id: null });

/** Each product's items, with its pool and what else tells whether its past must be read. */
export async function readStock(db: Queryable, products: number[]): Promise<StockRow[]> {
  if (!products.length) return [];
  return db.query<StockRow>(
    `SELECT s.product, ${POOL_COLUMNS}, c.at AS "lastAt", c.entry AS "lastId",
         (SELECT max(at) FROM stock_count WHERE product = s.product) AS "lastCountAt",
         (SELECT true FROM commitment WHERE product = s.product AND fulfilled < ordered LIMIT 1) AS "isCommitted",
         b.id, b.facility, b.location, b.stock_type AS "stockType", b.lot, b.packing, b.holder, b.units, b.since
       FROM unnest($1::integer[]) AS s (product) ${lastCost('s.product')}
       LEFT JOIN LATERAL (SELECT * FROM balance WHERE product = s.product OFFSET 0) b ON true`,
    [products],
  );
}

/** Brings the present of products into the book, each once. What is already there is newer than the database, and stays. */
export class StockLoader {
  private readonly askedLots = new Set<string>();
  private readonly knownCommitments = new Set<number>();

  constructor(
    private readonly db: Queryable,
    private readonly database: Database,
    private readonly book: Book,
  ) {}

  async products(products: Iterable<number>): Promise<void> {
    const missing = distinct(products).filter((product) => !this.book.stocks.has(product));
    await this.take(await readStock(this.db, missing));
  }

  async take(rows: StockRow[]): Promise<void> {
    const lots = [];
    for (const row of rows) {
      const { product } = row;
      const stock = entryOf(this.book.stocks, product, () => stockOfRow(row));
      if (row.id === null) continue;
      const { id, facility, location, stockType, lot, packing, holder, since } = row;
      const item = {
        id,
        product,
        facility,
        location,
        stockType,
        lot,
        packing,
        holder,
        since,
        units: toScaled(row.units),
      };
      stock.items.set(itemKey(item), item);
      if (lot) lots.push(item);
    }
    await this.lots(lots);
    const committed = distinct(rows.filter(({ isCommitted }) => isCommitted).map(({ product }) => product));
    if (committed.length) this.merge(await this.commitments('product = ANY($1) AND fulfilled < ordered', committed));
  }

  async lots(lines: Pick<LedgerLine, 'product' | 'lot'>[]): Promise<void> {
    const wanted = lines.flatMap(({ product, lot }) => {
      const asked = lot && lotKey({ product, lot });
      if (!asked || this.askedLots.has(asked)) return [];
      this.askedLots.add(asked);
      return [{ product, key: fold(lot) }];
    });
    if (!wanted.length) return;
    const rows = await this.db.query<Lot>(
      `SELECT ${this.database.table(Lot).select('l')} FROM unnest($1::integer[], $2::text[]) AS s (product, key),
         LATERAL (SELECT * FROM lot WHERE product = s.product AND key = s.key OFFSET 0) l`,
      [wanted.map(({ product }) => product), wanted.map(({ key }) => key)],
    );
    for (const lot of rows) this.book.stockOf(lot.product).lots.set(lot.key, lot);
  }

  /** All commitments of these orders, even those already met, since a cancellation can open them again. */
  async orders(documents: DocumentRef[]): Promise<void> {
    if (!documents.length) return;
    const rows = await this.commitments('document = ANY($1)', documents);
    await this.products(rows.map(({ product }) => product));
    this.merge(rows);
  }

  private commitments(condition: string, values: unknown[]): Promise<CommitmentRow[]> {
    const columns = this.database.table(CommitmentRow).select('t');
    return this.db.query(`SELECT ${columns} FROM commitment t WHERE ${condition}`, [values]);
  }

  private merge(rows: CommitmentRow[]): void {
    for (const row of rows.filter(({ id }) => !this.knownCommitments.has(id))) {
      this.knownCommitments.add(row.id);
      this.book.addCommitment({ ...row, ordered: toScaled(row.ordered), fulfilled: toScaled(row.fulfilled) });
    }
    for (const product of distinct(rows.map((row) => row.product)))
      this.book.stockOf(product).commitments.sort((a, b) => a.id - b.id);
  }
}

function stockOfRow(row: StockRow): ProductStock {
  const stock = new ProductStock();
  stock.pool = poolOfRow(row);
  stock.last = row.lastAt === null || row.lastId === null ? null : { at: row.lastAt, id: row.lastId };
  stock.lastMovedAt = row.lastAt ?? '';
  stock.lastCountAt = row.lastCountAt ?? '';
  return stock;
}
