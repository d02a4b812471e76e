import type { LedgerLine } from '@tallyhouse/contracts';
import type { Database, Queryable, SharedTurn } from '@tallyhouse/database';
import { type DocumentRef, type Instant, distinct, entryOf, fold, toScaled } from '@tallyhouse/domain';
import type { Book } from '../book/book';
import type { Commitment } from '../book/commitments';
import { ProductStock, lotKey } from '../book/product-stock';
import { POOL_COLUMNS, type PoolColumns, lastCost, poolOfRow } from '../costing/cost-rows';
import { type BalanceRow, CommitmentRow, Lot } from '../stock/stock.entity';
import { productLock } from './locks';
import type { StockCache } from './stock-cache';

type StockRow = PoolColumns & {
  product: number;
  lastAt: Instant | null;
  lastId: number | null;
  lastCountAt: Instant | null;
  isCommitted: boolean;
  version: string | null;
} & (Omit<BalanceRow, 'product'> | { id: null });

interface StoredStock {
  rows: StockRow[];
  kept: Map<number, ProductStock | undefined>;
}

/** Each product's pool, what tells whether its past must be read, and its items unless the cache has them. */
export async function readStock(db: Queryable, products: number[], cache?: StockCache): Promise<StoredStock> {
  const kept = new Map(products.map((product) => [product, cache?.take(product)]));
  if (!products.length) return { rows: [], kept };
  const rows = await db.query<StockRow>(
    `SELECT s.product, ${POOL_COLUMNS}, c.at AS "lastAt", c.entry AS "lastId", v.version,
         (SELECT max(at) FROM stock_count WHERE product = s.product) AS "lastCountAt",
         (SELECT true FROM commitment WHERE product = s.product AND fulfilled < ordered AND v.is_stale LIMIT 1) AS "isCommitted",
         b.id, b.facility, b.location, b.stock_type AS "stockType", b.lot, b.packing, b.holder, b.units, b.since
       FROM unnest($1::integer[], $2::uuid[]) AS s (product, version) ${lastCost('s.product')},
       LATERAL (SELECT version, (version = s.version) IS NOT TRUE AS is_stale
         FROM (SELECT (SELECT version FROM stock_version WHERE product = s.product) OFFSET 0) v) v
       LEFT JOIN LATERAL (SELECT * FROM balance WHERE product = s.product AND v.is_stale OFFSET 0) b ON true`,
    [products, products.map((product) => kept.get(product)?.version ?? null)],
  );
  return { rows, kept };
}

/** Brings the present of products into the book, each once. What is already there is newer than the database, and stays. */
export class StockLoader {
  private readonly askedLots = new Set<string>();

  constructor(
    private readonly db: Queryable,
    private readonly database: Database,
    private readonly book: Book,
    private readonly cache?: StockCache,
    private readonly shared?: SharedTurn,
  ) {}

  async products(products: Iterable<number>): Promise<void> {
    const missing = distinct(products).filter((product) => !this.book.stocks.has(product));
    await this.shared?.require(missing.map(productLock));
    await this.take(await readStock(this.db, missing, this.cache));
  }

  async take({ rows, kept }: StoredStock): Promise<void> {
    const lots = [];
    for (const row of rows) {
      const { product } = row;
      const stock = entryOf(this.book.stocks, product, () => stockOfRow(row, kept.get(product)));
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
      stock.items.add(item);
      if (lot) lots.push(item);
    }
    await this.lots(lots);
    const committed = distinct(rows.filter(({ isCommitted }) => isCommitted).map(({ product }) => product));
    const open = committed.length ? await this.commitments('product = ANY($1) AND fulfilled < ordered', committed) : [];
    for (const row of open) this.book.stockOf(row.product).commitments.add(commitmentOf(row));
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
    await this.shared?.require(documents);
    const rows = await this.commitments('document = ANY($1)', documents);
    await this.products(rows.map(({ product }) => product));
    for (const row of rows) {
      const { commitments } = this.book.stockOf(row.product);
      const known = commitments.of(row.document).find(({ id }) => id === row.id);
      const commitment = known ?? commitmentOf(row);
      if (!known) commitments.add(commitment);
      entryOf(this.book.orders, row.document, () => []).push(commitment);
    }
  }

  private commitments(condition: string, values: unknown[]): Promise<CommitmentRow[]> {
    const columns = this.database.table(CommitmentRow).select('t');
    return this.db.query(`SELECT ${columns} FROM commitment t WHERE ${condition}`, [values]);
  }
}

const commitmentOf = (row: CommitmentRow): Commitment =>
  Object.assign(row, { ordered: toScaled(row.ordered), fulfilled: toScaled(row.fulfilled) });

function stockOfRow(row: StockRow, kept: ProductStock | undefined): ProductStock {
  const stock = kept && kept.version === row.version ? kept : new ProductStock();
  stock.version = row.version;
  stock.pool = poolOfRow(row);
  stock.last = row.lastAt === null || row.lastId === null ? null : { at: row.lastAt, id: row.lastId };
  stock.lastMovedAt = row.lastAt ?? '';
  stock.lastCountAt = row.lastCountAt ?? '';
  return stock;
}
