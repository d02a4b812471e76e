import type { Transaction } from '@tallyhouse/database';
import type { Instant } from '@tallyhouse/domain';
import type { Book } from '../book/book';
import type { Recosted } from '../costing/recosting';
import { TransactionType } from '../entry/codes';
import { ChangedProducts } from '../planning/changed-products';

const isCopied = ({ type }: { type: number }): boolean =>
  type === TransactionType.variance || type === TransactionType.build;

/** Builds and variances sort and sum by the ledger's figures, so they keep copies, and ask which have changed. */
export class ChangedFigures {
  /** Planning keeps a copy too, by product. */
  readonly products = new ChangedProducts();
  private readonly postings = new Set<number>();
  /** A count that found no difference has no entry, yet its value follows the costs of these products. */
  private readonly counted = new Set<number>();
  private since: Instant;

  constructor(private readonly book: Book) {
    this.since = book.start.now;
  }

  noteCosts(recosted: Recosted[]): void {
    for (const { entry } of recosted) {
      if (isCopied(entry)) this.postings.add(entry.posting);
      if (entry.at > this.book.stockOf(entry.product).lastCountAt) continue;
      this.counted.add(entry.product);
      if (entry.at < this.since) this.since = entry.at;
    }
  }

  notePostings(): void {
    this.products.note(this.book.changes);
    const { postings, canceled } = this.book.changes;
    for (const posting of [...postings, ...canceled.map((each) => each.posting)])
      if (isCopied(posting)) this.postings.add(posting.id);
  }

  /** Call last, since revisions must commit in order. */
  save(tx: Transaction): void {
    this.products.save(tx);
    if (!this.postings.size && !this.counted.size) return;
    void tx.each(
      `INSERT INTO changed_document (document, kind)
       SELECT document, split_part(document, '/', 1) FROM (
         SELECT document FROM posting WHERE id = ANY($1)
         UNION SELECT document FROM stock_count WHERE product = ANY($2) AND at >= $3
       ) changed ON CONFLICT (document) DO UPDATE SET revision = excluded.revision`,
      [[...this.postings], [...this.counted], this.since],
    );
  }
}
