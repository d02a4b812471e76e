import type { Database, Transaction } from '@tallyhouse/database';
import type { Book } from '../book/book';
import { rowOfCost } from '../costing/cost-rows';
import type { Recosted } from '../costing/recosting';
import { EntryCostRow } from '../entry/entry.entity';
import { JournalLine, NumberedJournalLine } from '../journal/journal.entity';
import { JournalDraft } from '../journal/journal.rules';

/** Writes costs as a replay gives them, and the journal lines that follow from them. */
export class CostSaver {
  private readonly journal = new JournalDraft();

  /** `nextLine` numbers the journal's lines, where the table must not. */
  constructor(
    private readonly tx: Transaction,
    private readonly database: Database,
    private readonly book: Book,
    private readonly nextLine?: () => number,
  ) {}

  async save(recosted: Recosted[], isLast: boolean): Promise<void> {
    await this.saveCosts(recosted);
    for (const { entry, was, before, after } of recosted) {
      if (before) this.journal.addEntry(was ?? entry, before, -1n);
      if (after) this.journal.addEntry(entry, after, 1n);
    }
    // The last posting may go on in the next page.
    await this.saveJournal(isLast ? undefined : recosted.at(-1)?.entry.posting);
    if (!isLast) this.tx.flush();
  }

  private async saveJournal(except?: number): Promise<void> {
    const { tx, database, nextLine } = this;
    const { accounts, now } = this.book.start;
    const firstNew = this.book.changes.postings[0]?.id ?? Infinity;
    await tx.deferAll(
      this.journal.take(except).lines(accounts, now, (posting) => posting >= firstNew),
      (part) =>
        nextLine
          ? database.table(NumberedJournalLine).insert(part.map((line) => Object.assign(line, { id: nextLine() })))
          : database.table(JournalLine).insert(part),
    );
  }

  private async saveCosts(recosted: Recosted[]): Promise<void> {
    const { tx } = this;
    const table = this.database.table(EntryCostRow);
    const added = [];
    const changed = [];
    const gone = [];
    for (const { entry, after, address } of recosted) {
      if (!after) gone.push(address);
      else if (address) changed.push(Object.assign(rowOfCost(entry, after), { address }));
      else added.push(rowOfCost(entry, after));
    }
    await tx.deferAll(added, (part) => table.insert(part));
    await tx.deferAll(changed, (part) => table.update(part));
    if (gone.length) tx.defer({ sql: 'DELETE FROM entry_cost WHERE ctid = ANY($1)', values: [gone] });
  }
}
