import { type LedgerCommand, type Message, type Received, type Verdict, verdictsTopic } from '@tallyhouse/contracts';
import type { Database, Transaction } from '@tallyhouse/database';
import type { Outbox } from '@tallyhouse/messaging';
import { loggerFor } from '@tallyhouse/telemetry';
import { Changes } from '../book/changes';
import { needsSavedBook } from '../book/needs';
import { Announcer } from '../events/announcer';
import { noteSpan } from '../known-at/batch-span';
import { judge } from '../rules/judge';
import { NO_SURVEY } from '../rules/set-up.rules';
import type { Loaded } from '../store/book-loader';
import { BookSaver } from '../store/book-saver';
import { ChangedFigures } from '../store/changed-figures';
import { CostSaver } from '../store/cost-saver';
import { loadPoolsAt, loadSurvey } from '../store/survey-loader';
import { replay } from './replay';

const log = loggerFor('stock-ledger');

/** What the slow lane does differently. */
export interface Lane {
  /** Numbers the journal's lines. */
  nextLine?: () => number;
  /** Called before each page of costs is written. It may throw to give the batch up. */
  check?: () => void;
  /** Called before the last few writes, which must commit in order with those of other batches. */
  beforeCommit?: () => Promise<void>;
}

/** Some commands, from a loaded book to the end of their transaction: decide, cost, save. */
export class Batch {
  private readonly announcer: Announcer;
  private readonly costs: CostSaver;
  private readonly figures: ChangedFigures;
  private readonly saver: BookSaver;
  private readonly fresh: Verdict[] = [];
  private changesCosts = false;

  constructor(
    private readonly tx: Transaction,
    database: Database,
    private readonly outbox: Outbox,
    private readonly loaded: Loaded,
    private readonly lane: Lane = {},
  ) {
    const { book } = loaded;
    this.announcer = new Announcer(tx, outbox, book);
    this.costs = new CostSaver(tx, database, book, lane.nextLine);
    this.figures = new ChangedFigures(book);
    this.saver = new BookSaver(tx, database, book);
  }

  /** Gives a step its verdict without judging it, unless it already has one. */
  refuse(step: string, failure: Verdict['failure']): void {
    if (!this.loaded.given.has(step)) this.record({ step, at: this.loaded.book.start.now, failure });
  }

  /** Posts or refuses each command, in order. One that comes again gets its first verdict again. */
  async post(received: Received<LedgerCommand>[]): Promise<void> {
    const { tx, loaded } = this;
    await loaded.loadPast(received.map(({ data }) => data));
    const answers: Message<Verdict>[] = [];
    for (const each of received) {
      const verdict = loaded.given.get(each.data.step) ?? (await this.decide(each));
      answers.push({
        topic: verdictsTopic(each.data.replyTo),
        // Verdicts need no order, and one key for the batch keeps it in one piece.
        key: received[0]?.data.step ?? '',
        data: verdict,
        traceId: each.traceId,
      });
    }
    await this.save();
    await this.lane.beforeCommit?.();
    this.saver.finish(this.fresh);
    this.outbox.publish(tx, [...answers, ...this.announcer.messages(), ...this.figures.products.messages()]);
    this.figures.save(tx);
    if (this.changesCosts) noteSpan(tx, loaded.book);
    tx.afterCommit(() => {
      for (const { data, traceId } of answers)
        log.info({ traceId, step: data.step, refused: data.failure?.code }, 'verdict');
    });
  }

  private async decide({ data: command, traceId }: Received<LedgerCommand>): Promise<Verdict> {
    const { tx } = this;
    const { book } = this.loaded;
    const needsSaved = needsSavedBook(book, command);
    if (needsSaved) {
      await this.save();
      tx.flush();
      await loadPoolsAt(tx, book, command);
    }
    this.announcer.trace(command, traceId);
    const verdict = this.record(judge(book, command, needsSaved ? await loadSurvey(tx, command) : NO_SURVEY));
    await tx.breathe();
    return verdict;
  }

  private record(verdict: Verdict): Verdict {
    this.loaded.given.set(verdict.step, verdict);
    this.fresh.push(verdict);
    return verdict;
  }

  /** Costs and writes what the book has accepted so far. */
  private async save(): Promise<void> {
    for await (const { recosted, isLast } of replay(this.tx, this.loaded)) {
      this.lane.check?.();
      this.changesCosts ||= recosted.length > 0;
      await this.costs.save(recosted, isLast);
      await this.announcer.noteCosts(recosted);
      this.figures.noteCosts(recosted);
    }
    await this.saver.save();
    await this.announcer.noteChanges();
    this.figures.notePostings();
    this.loaded.book.changes = new Changes();
  }
}
