import type { Verdict } from '@tallyhouse/contracts';
import type { Database, Transaction } from '@tallyhouse/database';
import { distinct, fromScaled } from '@tallyhouse/domain';
import type { Book } from '../book/book';
import type { Changes } from '../book/changes';
import { lotKey } from '../book/product-stock';
import { rowOfCost } from '../costing/cost-rows';
import type { Recosted } from '../costing/replay';
import { TransactionType } from '../entry/codes';
import { rowOfEntry } from '../entry/entry';
import {
  Cancellation,
  EntryCostRow,
  EntryRow,
  PendingEntry,
  Posting,
  PriceRevision,
  StockCount,
  Withdrawal,
} from '../entry/entry.entity';
import { JournalLine } from '../journal/journal.entity';
import { JournalDraft } from '../journal/journal.rules';
import { BalanceRow, CommitmentRow, Lot, PlaceRow } from '../stock/stock.entity';

/** Writes the book's changes, and the costs that follow from them, with one set-based statement per table. */
export class BookSaver {
  constructor(
    private readonly tx: Transaction,
    private readonly database: Database,
    private readonly book: Book,
  ) {}

  async save(recosted: Recosted[], verdicts: Verdict[]): Promise<void> {
    const { changes } = this.book;
    await this.append(changes);
    await this.saveCosts(recosted);
    await this.saveJournal(changes, recosted);
    this.savePresent(changes);
    await this.noteChangedFigures(changes, recosted);
    if (!verdicts.length) return;
    this.tx.defer({
      sql: `INSERT INTO verdict SELECT (each->>'step')::uuid, each FROM jsonb_array_elements($1) each`,
      values: [JSON.stringify(verdicts)],
    });
  }

  private async append({ postings, entries, counts, canceled, withdrawn, revisions }: Changes): Promise<void> {
    const { tx, database } = this;
    tx.defer(database.table(Posting).insert(postings));
    await tx.deferAll(entries, (part) => database.table(EntryRow).insert(part.map(rowOfEntry)));
    tx.defer(database.table(StockCount).insert(counts));
    tx.defer(database.table(Cancellation).insert(canceled.map(({ row }) => row)));
    tx.defer(
      database.table(Withdrawal).insert(withdrawn.map(({ entry }) => ({ entry: entry.id, at: this.book.start.now }))),
    );
    tx.defer(database.table(PriceRevision).insert(revisions));
  }

  private async saveCosts(recosted: Recosted[]): Promise<void> {
    const { tx } = this;
    const table = this.database.table(EntryCostRow);
    const rowsOf = (part: Recosted[]): EntryCostRow[] =>
      part.flatMap(({ entry, after }) => (after ? rowOfCost(entry, after) : []));
    await tx.deferAll(
      recosted.filter(({ before }) => !before),
      (part) => table.insert(rowsOf(part)),
    );
    await tx.deferAll(
      recosted.filter(({ before }) => before),
      (part) => table.upsert(rowsOf(part)),
    );
    const gone = recosted.filter(({ after }) => !after).map(({ entry }) => entry);
    if (gone.length) {
      tx.defer({
        sql: `DELETE FROM entry_cost WHERE ctid = ANY(ARRAY(
          SELECT (SELECT ctid FROM entry_cost c WHERE (c.product, c.at, c.entry) = (s.product, s.at, s.entry))
          FROM unnest($1::integer[], $2::timestamptz[], $3::bigint[]) AS s (product, at, entry)))`,
        values: [gone.map(({ product }) => product), gone.map(({ at }) => at), gone.map(({ id }) => id)],
      });
    }
  }

  private async saveJournal({ postings }: Changes, recosted: Recosted[]): Promise<void> {
    const { accounts, now } = this.book.start;
    const journal = new JournalDraft();
    for (const { entry, was, before, after } of recosted) {
      if (before) journal.addEntry(was ?? entry, before, -1n);
      if (after) journal.addEntry(entry, after, 1n);
    }
    const firstNew = postings[0]?.id ?? Infinity;
    const lines = journal.lines(accounts, now, (posting) => posting >= firstNew);
    await this.tx.deferAll(lines, (part) => this.database.table(JournalLine).insert(part));
  }

  private savePresent(changes: Changes): void {
    const { tx, database } = this;
    const remove = (table: string, column: string, keys: unknown[]): void =>
      tx.defer(keys.length ? { sql: `DELETE FROM ${table} WHERE ${column} = ANY($1)`, values: [keys] } : null);
    const newest = <T>(rows: T[], keyOf: (row: T) => unknown): T[] => [
      ...new Map(rows.map((row) => [keyOf(row), row])).values(),
    ];

    const items = distinct(changes.items);
    tx.defer(
      database
        .table(BalanceRow)
        .upsert(items.filter(({ units }) => units !== 0n).map((item) => ({ ...item, units: fromScaled(item.units) }))),
    );
    remove(
      'balance',
      'id',
      items.filter(({ units }) => units === 0n).map(({ id }) => id),
    );

    const commitments = distinct(changes.commitments);
    const open = commitments.filter(({ ordered }) => ordered > 0n);
    tx.defer(
      database
        .table(CommitmentRow)
        .upsert(
          open.map((each) => ({ ...each, ordered: fromScaled(each.ordered), fulfilled: fromScaled(each.fulfilled) })),
        ),
    );
    remove(
      'commitment',
      'id',
      commitments.filter(({ ordered }) => ordered === 0n).map(({ id }) => id),
    );

    const drafts = newest(changes.drafts, ({ document }) => document);
    remove(
      'pending_entry',
      'document',
      drafts.map(({ document }) => document),
    );
    tx.defer(database.table(PendingEntry).insert(drafts.flatMap(({ entries }) => entries)));

    tx.defer(database.table(Lot).upsert(newest(changes.lots, lotKey)));
    const timeZone = changes.timeZones.at(-1);
    if (timeZone)
      tx.defer({
        sql: 'INSERT INTO time_zone VALUES (true, $1) ON CONFLICT (id) DO UPDATE SET name = excluded.name',
        values: [timeZone],
      });
    const revision = this.book.start.placesRevision + 1;
    tx.defer(
      database.table(PlaceRow).upsert(newest(changes.places, ({ id }) => id).map((place) => ({ ...place, revision }))),
    );
  }

  /** Builds and variances sort and sum by these figures, so they keep copies, and ask which have changed. */
  private async noteChangedFigures({ postings, canceled }: Changes, recosted: Recosted[]): Promise<void> {
    const isCopied = ({ type }: { type: number }): boolean =>
      type === TransactionType.variance || type === TransactionType.build;
    const ids = distinct([
      ...[...postings, ...canceled.map(({ posting }) => posting)].filter(isCopied).map(({ id }) => id),
      ...recosted.filter(({ entry }) => isCopied(entry)).map(({ entry }) => entry.posting),
    ]);
    // A count that found no difference has no entry, yet its value follows the average.
    const counted = recosted
      .filter(({ entry }) => entry.at <= this.book.stockOf(entry.product).lastCountAt)
      .map(({ entry }) => entry);
    if (!ids.length && !counted.length) return;
    await this.tx.query(
      `INSERT INTO changed_document (document, kind)
       SELECT document, split_part(document, '/', 1) FROM (
         SELECT document FROM posting WHERE id = ANY($1)
         UNION SELECT document FROM stock_count WHERE product = ANY($2) AND at >= $3
       ) changed ON CONFLICT (document) DO UPDATE SET revision = excluded.revision`,
      [
        ids,
        distinct(counted.map(({ product }) => product)),
        counted.reduce((first, { at }) => (at < first ? at : first), this.book.start.now),
      ],
    );
  }
}
