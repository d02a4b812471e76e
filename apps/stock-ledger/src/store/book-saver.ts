import type { Verdict } from '@tallyhouse/contracts';
import type { Database, Transaction } from '@tallyhouse/database';
import { distinct, fromScaled } from '@tallyhouse/domain';
import type { Book } from '../book/book';
import type { Changes } from '../book/changes';
import { lotKey } from '../book/product-stock';
import { rowOfEntry } from '../entry/entry';
import {
  Cancellation,
  EntryRow,
  PendingEntry,
  Posting,
  PriceRevision,
  StockCount,
  Withdrawal,
} from '../entry/entry.entity';
import { BalanceRow, CommitmentRow, Lot, PlaceRow } from '../stock/stock.entity';
import { renewVersions } from './stock-cache';

/** Writes the book's changes, with one set-based statement per table. */
export class BookSaver {
  private timeZone: string | undefined;

  constructor(
    private readonly tx: Transaction,
    private readonly database: Database,
    private readonly book: Book,
  ) {}

  async save(): Promise<void> {
    const { changes } = this.book;
    await this.append(changes);
    this.savePresent(changes);
    const changed = new Set<number>();
    for (const list of [changes.items, changes.lots, changes.commitments])
      for (const { product } of list) changed.add(product);
    renewVersions(this.tx, this.book, changed);
    this.timeZone = changes.timeZones.at(-1) ?? this.timeZone;
  }

  /** Call once, at the end of the batch. */
  finish(verdicts: Verdict[]): void {
    if (this.timeZone)
      this.tx.defer({
        sql: 'INSERT INTO time_zone VALUES (true, $1) ON CONFLICT (id) DO UPDATE SET name = excluded.name',
        values: [this.timeZone],
      });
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
    const revision = this.book.start.placesRevision + 1;
    tx.defer(
      database.table(PlaceRow).upsert(newest(changes.places, ({ id }) => id).map((place) => ({ ...place, revision }))),
    );
  }
}
