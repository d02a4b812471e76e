import { type Message, stockChangesTopic } from '@tallyhouse/contracts';
import type { Transaction } from '@tallyhouse/database';
import { type Instant, entryOf } from '@tallyhouse/domain';
import type { Changes } from '../book/changes';
import { Purpose } from '../entry/codes';

/**
 * Notes whose entries a batch changes, and from when, so that planning copies only those again. A row holds all the
 * products of one day, which makes it one row for most batches, however large.
 */
export class ChangedProducts {
  private readonly days = new Map<string, { since: Instant | null; products: Set<number> }>();

  note({ postings, entries, gone, repriced }: Changes): void {
    // A call-off takes back what its document consumed at any time before.
    const callOffs = new Set(postings.filter(({ purpose }) => purpose === Purpose.callOff).map(({ id }) => id));
    for (const list of [entries, gone, repriced])
      for (const { product, at, posting } of list) {
        const since = callOffs.has(posting) ? null : at;
        const day = entryOf(this.days, since?.slice(0, 10) ?? '', () => ({ since, products: new Set<number>() }));
        if (since && day.since && since < day.since) day.since = since;
        day.products.add(product);
      }
  }

  messages(): Message[] {
    return this.days.size ? [{ topic: stockChangesTopic, key: 'stock-ledger', data: {} }] : [];
  }

  /** Call last, since revisions must commit in order. */
  save(tx: Transaction): void {
    if (!this.days.size) return;
    const rows = [...this.days.values()].map(({ since, products }) => ({ since, products: [...products] }));
    tx.defer({
      sql: `INSERT INTO stock_change (since, products)
        SELECT * FROM json_to_recordset($1) AS sent (since timestamptz, products integer[])`,
      values: [JSON.stringify(rows)],
    });
  }
}
