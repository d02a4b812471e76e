import { Inject, Injectable } from '@nestjs/common';
import {
  type LedgerCommand,
  type Message,
  type Place,
  type Received,
  type Verdict,
  verdictsTopic,
} from '@tallyhouse/contracts';
import { Database, type Transaction } from '@tallyhouse/database';
import { Directory } from '@tallyhouse/directory';
import { distinct } from '@tallyhouse/domain';
import { Outbox } from '@tallyhouse/messaging';
import { loggerFor } from '@tallyhouse/telemetry';
import { recost } from '../costing/replay';
import { Announcer } from '../events/announcer';
import { ACCOUNT_ROLES, PRESENT_ACCOUNTS } from '../journal/journal.entity';
import { PlaceRow } from '../stock/stock.entity';
import { Book, Changes, type Opening } from './book';
import { BookSaver } from './book-saver';
import { HistoryLoader, linesOf } from './history-loader';
import { judge } from './judge';
import { StockLoader, readStock } from './stock-loader';

/** One transaction of the ledger, with its book. */
export interface Sitting {
  tx: Transaction;
  book: Book;
  stock: StockLoader;
  /** Verdicts that were given before, by step. */
  given: Map<string, Verdict>;
}

/** The only judge of stock. It takes commands in batches, each in one transaction, as the ledger's only writer. */
@Injectable()
export class Ledger {
  private readonly log = loggerFor('stock-ledger');
  private places = { revision: 0, byId: new Map<number, Place>() };

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Directory) private readonly directory: Directory,
    @Inject(Outbox) private readonly outbox: Outbox,
  ) {}

  /** Posts or refuses each command, in order. One that comes again gets its first verdict again. */
  async post(commands: Received<LedgerCommand>[]): Promise<void> {
    const lines = commands.flatMap(({ data }) => data.operations.flatMap(linesOf));
    if (lines.some(({ product }) => !this.directory.products.get(product))) await this.directory.catchUp('catalog');
    const answers = await this.sit(
      { steps: commands.map(({ data }) => data.step), products: lines.map(({ product }) => product) },
      async ({ tx, book, stock, given }) => {
        const announcer = new Announcer(tx, this.outbox, book);
        const save = async (): Promise<void> => {
          const recosted = await recost(tx, book, (products) => stock.products(products));
          await new BookSaver(tx, this.database, book).save(recosted);
          await announcer.note(recosted);
          book.changes = new Changes();
          book.touched.clear();
        };
        const past = new HistoryLoader(tx, this.database, book, stock, () => save().then(() => tx.flush()));
        await stock.lots(lines);
        const fresh: Verdict[] = [];
        const messages: Message<Verdict>[] = [];
        for (const { data: command, traceId } of commands) {
          let verdict = given.get(command.step);
          if (!verdict) {
            announcer.trace(command, traceId);
            given.set(command.step, (verdict = judge(book, await past.load(command), command)));
            fresh.push(verdict);
            await tx.breathe();
          }
          messages.push({ topic: verdictsTopic(command.replyTo), key: 'stock-ledger', data: verdict, traceId });
        }
        await save();
        tx.defer({
          sql: `INSERT INTO verdict SELECT (each->>'step')::uuid, each FROM jsonb_array_elements($1) each`,
          values: [JSON.stringify(fresh)],
        });
        this.outbox.publish(tx, [...messages, ...announcer.messages()]);
        return messages;
      },
    );
    for (const { data, traceId } of answers)
      this.log.info({ traceId, step: data.step, refused: data.failure?.code }, 'verdict');
  }

  /** Opens the book as the only writer, with these steps' verdicts and these products' stock. */
  sit<T>(
    { steps, products }: { steps: string[]; products: number[] },
    work: (sitting: Sitting) => T | Promise<T>,
  ): Promise<T> {
    return this.database.exclusively(async (tx) => {
      const opened = tx.query<Omit<Opening, 'now'> & { lastStamp: string | null; verdicts: Verdict[] | null }>(
        `SELECT coalesce(p.id, 0) AS "lastPosting", p.committed_at AS "lastStamp",
           (SELECT coalesce(max(id), 0) FROM entry) AS "lastEntry",
           (SELECT coalesce(max(id), 0) FROM commitment) AS "lastCommitment",
           (SELECT coalesce(max(revision), 0) FROM place) AS "placesRevision",
           l.locked_until AS "lockedUntil", l.through AS "lockedThrough", ${PRESENT_ACCOUNTS} AS accounts,
           (SELECT jsonb_agg(verdict) FROM verdict WHERE step = ANY($1)) AS verdicts
         FROM (SELECT) one
         LEFT JOIN (SELECT * FROM posting ORDER BY id DESC LIMIT 1) p ON true
         LEFT JOIN (SELECT * FROM period_lock ORDER BY seq DESC LIMIT 1) l ON true`,
        [steps],
      );
      const [[row], stored] = await Promise.all([opened, readStock(tx, distinct(products))]);
      const { lastStamp, verdicts, ...standing } = row as NonNullable<typeof row>;
      // Replicas' clocks differ, and an undated posting must never sort before the one that it followed.
      const now = [new Date().toISOString(), lastStamp ?? ''].sort()[1] as string;
      const opening = { ...standing, now, accounts: { ...ACCOUNT_ROLES, ...standing.accounts } };
      const book = new Book(
        opening,
        await this.placesAt(tx, opening.placesRevision),
        (product) => this.directory.products.at(product).sku,
      );
      const stock = new StockLoader(tx, this.database, book);
      await stock.take(stored);
      return work({
        tx,
        book,
        stock,
        given: new Map(verdicts?.map((each) => [each.step, each])),
      });
    });
  }

  private async placesAt(tx: Transaction, revision: number): Promise<Map<number, Place>> {
    if (revision !== this.places.revision) {
      const sql = `SELECT ${this.database.table(PlaceRow).select('t')} FROM place t WHERE revision > $1`;
      for (const place of await tx.query<PlaceRow>(sql, [this.places.revision])) this.places.byId.set(place.id, place);
      this.places.revision = revision;
    }
    return this.places.byId;
  }
}
