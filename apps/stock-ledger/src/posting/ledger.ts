import { Inject, Injectable } from '@nestjs/common';
import type { LedgerCommand, Received } from '@tallyhouse/contracts';
import { Database, type Transaction } from '@tallyhouse/database';
import { Directory } from '@tallyhouse/directory';
import { Outbox } from '@tallyhouse/messaging';
import type { Book } from '../book/book';
import { BookLoader, knowProducts } from '../store/book-loader';
import { COMMIT_ORDER, awaitSlowLane } from '../store/locks';
import { park } from '../store/parked-commands';
import { StockCache } from '../store/stock-cache';
import { Batch } from './batch';
import { SlowLane } from './slow-lane';
import { outlookOf, triage } from './triage';

/** The only judge of stock. Its writer takes commands in batches, each in one transaction: load, decide, save. */
@Injectable()
export class Ledger {
  private readonly cache = new StockCache();
  private readonly loader: BookLoader;
  private readonly startedAt = new Date().toISOString();

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Directory) private readonly directory: Directory,
    @Inject(Outbox) private readonly outbox: Outbox,
    @Inject(SlowLane) private readonly slowLane: SlowLane,
  ) {
    this.loader = new BookLoader(database, directory, this.cache);
  }

  async post(received: Received<LedgerCommand>[]): Promise<void> {
    const commands = received.map(({ data }) => data);
    // What was sent before this process began may be what ended the last one.
    const inDoubt = new Set(received.flatMap(({ data, sentAt }) => (sentAt && sentAt < this.startedAt ? data : [])));
    await knowProducts(this.directory, commands);
    await this.database.exclusively(async (tx) => {
      const loaded = await this.loader.load(tx, commands);
      const { book, given } = loaded;
      const forgotten = received.filter(({ sentAt }) => sentAt && sentAt < (book.start.horizon ?? ''));
      const passedOver = new Set([...book.start.parkedSteps, ...forgotten.map(({ data }) => data.step)]);
      const open = commands.filter(({ step }) => !given.has(step) && !passedOver.has(step));
      const parked = triage(book, open, await outlookOf(tx, book, open), (command) => inDoubt.has(command));
      for (const { step } of parked.keys()) passedOver.add(step);

      if (book.start.hasParked) void tx.script(this.database.lock(COMMIT_ORDER));
      await new Batch(tx, this.database, this.outbox, loaded).post(
        received.filter(({ data }) => !passedOver.has(data.step)),
      );
      this.cache.keepAfter(tx, book);

      park(
        tx,
        received.flatMap((each) => (parked.has(each.data) ? { ...each, products: parked.get(each.data) ?? [] } : [])),
      );
      if (parked.size) tx.afterCommit(() => this.slowLane.wake());
    });
  }

  /** Runs `work` in turn with all postings, on a book of these products. */
  inTurn<T>(products: number[], work: (tx: Transaction, book: Book) => T): Promise<T> {
    return this.database.exclusively(async (tx) => {
      await awaitSlowLane(tx, this.database);
      return work(tx, (await this.loader.load(tx, [], products)).book);
    });
  }
}
