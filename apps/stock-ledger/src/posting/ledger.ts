import { Inject, Injectable } from '@nestjs/common';
import type { LedgerCommand, Received } from '@tallyhouse/contracts';
import {
  Batcher,
  Database,
  NeedsSoleTurn,
  type SharedTurn,
  type Transaction,
  WRITES_PER_SHARED_TURN,
  isOutage,
} from '@tallyhouse/database';
import { Directory } from '@tallyhouse/directory';
import { chunks } from '@tallyhouse/domain';
import { Outbox } from '@tallyhouse/messaging';
import { writesDecided } from '@tallyhouse/telemetry';
import type { Book } from '../book/book';
import { BookLoader, knowProducts } from '../store/book-loader';
import { COMMIT_ORDER, awaitSlowLane } from '../store/locks';
import { park } from '../store/parked-commands';
import { StockCache } from '../store/stock-cache';
import { Batch } from './batch';
import { admit, locksOf, mayShare } from './sharing';
import { SlowLane } from './slow-lane';
import { outlookOf, triage } from './triage';

/** The only judge of stock. It takes commands in batches, each in one transaction: load, decide, save. */
@Injectable()
export class Ledger {
  private readonly cache = new StockCache();
  private readonly loader: BookLoader;
  private readonly batcher = new Batcher<Received<LedgerCommand>[], Promise<void>>(async (parts) => {
    const together = this.takeTurns(parts.flat());
    const failed = await together.then(
      () => false,
      (error: unknown) => !isOutage(error) && parts.length > 1,
    );
    // A command at fault must not fail those of another partition.
    const each = parts.map((part) => (failed ? this.takeTurns(part) : together));
    await Promise.allSettled(each);
    return each;
  });
  private readonly startedAt = new Date().toISOString();

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Directory) private readonly directory: Directory,
    @Inject(Outbox) private readonly outbox: Outbox,
    @Inject(SlowLane) private readonly slowLane: SlowLane,
  ) {
    this.loader = new BookLoader(database, directory, this.cache);
  }

  /** Commands that arrive together from several partitions share a transaction. */
  async post(received: Received<LedgerCommand>[]): Promise<void> {
    await this.batcher.submit(received);
  }

  private async takeTurns(received: Received<LedgerCommand>[]): Promise<void> {
    const { database } = this;
    await knowProducts(
      this.directory,
      received.map(({ data }) => data),
    );
    const solely = (part: typeof received): Promise<void> => database.exclusively((tx) => this.transact(tx, part));
    if (!database.replicas.areSeveral) return solely(received);
    for (const part of chunks(received, WRITES_PER_SHARED_TURN)) {
      const mayAllShare = part.every((each) => mayShare(each.data) && !this.isInDoubt(each));
      if (!mayAllShare || (await database.sharing((tx, shared) => this.transact(tx, part, shared))) === null)
        await solely(part);
    }
  }

  private async transact(tx: Transaction, received: Received<LedgerCommand>[], shared?: SharedTurn): Promise<void> {
    const commands = received.map(({ data }) => data);
    void shared?.lock(locksOf(commands));
    const loaded = await this.loader.load(tx, commands, { shared });
    const { book, given } = loaded;
    const forgotten = received.filter(({ sentAt }) => sentAt && sentAt < (book.start.horizon ?? ''));
    const passedOver = new Set([...book.start.parkedSteps, ...forgotten.map(({ data }) => data.step)]);
    const open = commands.filter(({ step }) => !given.has(step) && !passedOver.has(step));
    if (shared) await admit(shared, book, open);

    const inDoubt = new Set(received.flatMap((each) => (this.isInDoubt(each) ? each.data : [])));
    const parked = triage(book, open, await outlookOf(tx, book, open), (command) => inDoubt.has(command));
    if (shared && parked.size) throw new NeedsSoleTurn();
    for (const { step } of parked.keys()) passedOver.add(step);

    if (shared || book.start.hasParked) tx.beforeWriting(this.database.lock(COMMIT_ORDER));
    await new Batch(tx, this.database, this.outbox, loaded).post(
      received.filter(({ data }) => !passedOver.has(data.step)),
    );
    this.cache.keepAfter(tx, book);
    tx.afterCommit(() => writesDecided.inc({ service: 'stock-ledger', turn: shared ? 'shared' : 'sole' }, open.length));

    park(
      tx,
      received.flatMap((each) => (parked.has(each.data) ? { ...each, products: parked.get(each.data) ?? [] } : [])),
    );
    if (parked.size) tx.afterCommit(() => this.slowLane.wake());
  }

  /** What was sent before this process began may be what ended the last one. */
  private isInDoubt({ sentAt }: Received<LedgerCommand>): boolean {
    return !!sentAt && sentAt < this.startedAt;
  }

  /** Runs `work` in turn with all postings, on a book of these products. */
  inTurn<T>(products: number[], work: (tx: Transaction, book: Book) => T): Promise<T> {
    return this.database.exclusively(async (tx) => {
      await awaitSlowLane(tx, this.database);
      return work(tx, (await this.loader.load(tx, [], { products })).book);
    });
  }
}
