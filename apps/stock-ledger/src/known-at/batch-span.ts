import type { Transaction } from '@tallyhouse/database';
import type { Book } from '../book/book';

/**
 * A batch stamps its rows with the moment that it began, but nobody sees them until it commits, which after a long replay
 * is much later. This records when it ended, so call it last. Its products tell it from others that began with it.
 */
export function noteSpan(tx: Transaction, book: Book): void {
  // The parts of one statement run in any order, and this must read the clock after all the others.
  tx.flush();
  tx.defer({
    sql: `INSERT INTO batch_span SELECT $1, ended, $2 FROM date_trunc('milliseconds', clock_timestamp()) ended WHERE ended > $1`,
    values: [book.start.now, [...book.stocks.keys()]],
  });
}
