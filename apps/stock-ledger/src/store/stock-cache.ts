import { randomUUID } from 'node:crypto';
import type { Transaction } from '@tallyhouse/database';
import { LRUCache } from 'lru-cache';
import type { Book } from '../book/book';
import type { ProductStock } from '../book/product-stock';

/** Below this many items and open orders, reading a product costs less than keeping it. */
const LARGE = 200;
const MAX_KEPT = 200_000;

const sizeOf = ({ items, commitments }: ProductStock): number => items.size + commitments.size;

/**
 * Keeps the present of products that have very many serial numbers or open orders from one batch to the next. Such a
 * product has a version in the database, which every change replaces, so a copy is used only while it is exact.
 */
export class StockCache {
  private readonly kept = new LRUCache<number, ProductStock>({
    maxSize: MAX_KEPT,
    sizeCalculation: (stock) => sizeOf(stock) + 1,
  });

  /** A batch changes what it takes, so it comes back only if that batch commits. */
  take(product: number): ProductStock | undefined {
    const stock = this.kept.get(product);
    if (stock) this.kept.delete(product);
    return stock;
  }

  keepAfter(tx: Transaction, book: Book): void {
    tx.afterCommit(() => {
      for (const [product, stock] of book.stocks) {
        // Lots outlast their stock, and a fresh read drops those that have gathered.
        if (stock.version && stock.lots.size < 2 * stock.items.size + LARGE)
          this.kept.set(product, stock.carriedOver());
      }
    });
  }
}

/** Call for every product whose items, lots or commitments are saved. */
export function renewVersions(tx: Transaction, book: Book, changed: Iterable<number>): void {
  const products = [...changed].filter(
    (product) => book.stockOf(product).version || sizeOf(book.stockOf(product)) >= LARGE,
  );
  if (!products.length) return;
  const version = randomUUID();
  for (const product of products) book.stockOf(product).version = version;
  tx.defer({
    sql: 'INSERT INTO stock_version SELECT unnest($1::integer[]), $2 ON CONFLICT (product) DO UPDATE SET version = excluded.version',
    values: [products, version],
  });
}
