import { Inject, Injectable } from '@nestjs/common';
import { type LedgerCommand, type Message, type Received, type Verdict, verdictsTopic } from '@tallyhouse/contracts';
import { Database, type Transaction } from '@tallyhouse/database';
import { Directory } from '@tallyhouse/directory';
import { Outbox } from '@tallyhouse/messaging';
import { loggerFor } from '@tallyhouse/telemetry';
import { Changes } from '../book/changes';
import { linesOf, needsSavedBook } from '../book/needs';
import { recost } from '../costing/replay';
import { Announcer } from '../events/announcer';
import { judge } from '../rules/judge';
import { NO_SURVEY } from '../rules/set-up.rules';
import { BookLoader, type Loaded } from '../store/book-loader';
import { BookSaver } from '../store/book-saver';
import { loadSurvey } from '../store/survey-loader';

/** The only judge of stock. It takes commands in batches, each in one transaction: load, decide, save. */
@Injectable()
export class Ledger {
  private readonly log = loggerFor('stock-ledger');
  private readonly loader: BookLoader;

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Directory) private readonly directory: Directory,
    @Inject(Outbox) private readonly outbox: Outbox,
  ) {
    this.loader = new BookLoader(database, directory);
  }

  /** Posts or refuses each command, in order. One that comes again gets its first verdict again. */
  async post(received: Received<LedgerCommand>[]): Promise<void> {
    const commands = received.map(({ data }) => data);
    await knowProducts(this.directory, commands);
    const answers = await this.database.exclusively(async (tx) => {
      const loaded = await this.loader.load(tx, commands);
      const { book, given } = loaded;
      const announcer = new Announcer(tx, this.outbox, book);
      const fresh: Verdict[] = [];
      const messages: Message<Verdict>[] = [];
      for (const { data: command, traceId } of received) {
        let verdict = given.get(command.step);
        if (!verdict) {
          const needsSaved = needsSavedBook(book, command);
          if (needsSaved) await this.save(tx, loaded, announcer);
          announcer.trace(command, traceId);
          verdict = judge(book, command, needsSaved ? await loadSurvey(tx, command) : NO_SURVEY);
          given.set(command.step, verdict);
          fresh.push(verdict);
          await tx.breathe();
        }
        messages.push({ topic: verdictsTopic(command.replyTo), key: 'stock-ledger', data: verdict, traceId });
      }
      await this.save(tx, loaded, announcer, fresh);
      this.outbox.publish(tx, [...messages, ...announcer.messages()]);
      return messages;
    });
    for (const { data, traceId } of answers)
      this.log.info({ traceId, step: data.step, refused: data.failure?.code }, 'verdict');
  }

  /** Runs `work` in turn with the postings, on a book of these products. */
  inTurn<T>(products: number[], work: (tx: Transaction, loaded: Loaded) => T): Promise<T> {
    return this.database.exclusively(async (tx) => work(tx, await this.loader.load(tx, [], products)));
  }

  /** Costs and writes what the book has accepted so far. The last save of a batch has its verdicts. */
  private async save(
    tx: Transaction,
    { book, stock }: Loaded,
    announcer: Announcer,
    verdicts?: Verdict[],
  ): Promise<void> {
    const recosted = await recost(tx, book, (products) => stock.products(products));
    await new BookSaver(tx, this.database, book).save(recosted, verdicts ?? []);
    await announcer.note(recosted);
    book.changes = new Changes();
    if (!verdicts) tx.flush();
  }
}

/** Brings the copy of the catalog up to what the senders knew. If the catalog is down, known products still post. */
export async function knowProducts(directory: Directory, commands: LedgerCommand[]): Promise<void> {
  const isUnknown = ({ operations }: LedgerCommand): boolean =>
    operations.some((each) => linesOf(each).some(({ product }) => !directory.products.get(product)));
  if (commands.some(isUnknown)) await directory.catchUp('catalog');
  else if (commands.some(({ catalog = 0 }) => catalog > directory.revisionOf('catalog')))
    await directory.catchUp('catalog').catch(() => undefined);
}
