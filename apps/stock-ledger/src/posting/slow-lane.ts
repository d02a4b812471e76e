import { randomUUID } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import { Database, type Transaction, coalesced, isOutage } from '@tallyhouse/database';
import { Directory } from '@tallyhouse/directory';
import { type Failure, Unavailable, distinct } from '@tallyhouse/domain';
import { Outbox } from '@tallyhouse/messaging';
import type { Worker } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import type { Sequences } from '../book/book';
import { linesOf } from '../book/needs';
import { BookLoader, knowProducts } from '../store/book-loader';
import { ATTEMPT, COMMIT_ORDER, SLOW_LANE, trySlowLane } from '../store/locks';
import {
  type Parked,
  claim,
  forgive,
  isAnyParked,
  isClaimed,
  oldestParked,
  reserve,
  unpark,
} from '../store/parked-commands';
import { type Tails, lengthOf } from '../store/reach-loader';
import { Batch } from './batch';
import { outlookOf, reachedBy } from './triage';

/** After this many failures together, commands are tried one by one, so that the one at fault is found. */
const ATTEMPTS_TOGETHER = 2;
const MAX_ATTEMPTS = 5;
/** Parking a command wakes the lane. The sweep only takes over from a replica that died. */
const SWEEP_MS = 5000;
const RETRY_MS = 300;

/** The journal ids left to other postings during a replay, besides one for each entry that is replayed. */
const JOURNAL_LEAD = 10_000;

const SET_ASIDE: Failure = {
  code: 'LIMIT_EXCEEDED',
  reason: `The ledger failed ${MAX_ATTEMPTS} times while posting this, so it was set aside and nothing of it was posted. Try it in smaller parts, or ask whoever runs Tallyhouse to read the ledger's log.`,
  path: null,
};

interface Attempt {
  commands: Parked[];
  token: string;
  /** Grows with each failure, in case that was for want of ids. */
  room: number;
}

/** What the writer has set aside for a long attempt. */
interface Reservation {
  after: Sequences;
  upTo: Sequences;
  tails: Tails;
}

/**
 * Posts the commands that the writer has parked, oldest first. A long replay runs here in a transaction of its own,
 * while the writer goes on with other products. Each attempt is counted before it begins, so a command that ends its
 * process is refused in the end. An attempt that an outage or another replica cuts short is taken back.
 */
@Injectable()
export class SlowLane implements Worker {
  private readonly log = loggerFor('stock-ledger');
  private readonly loader: BookLoader;
  private readonly drained = coalesced(() => this.drain());
  private timer: NodeJS.Timeout | undefined;
  private isRunning = false;
  /** The commands of the last attempt, unless they made it fail. They wait here while the database is away. */
  private blameless: Parked[] = [];

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Directory) private readonly directory: Directory,
    @Inject(Outbox) private readonly outbox: Outbox,
  ) {
    this.loader = new BookLoader(database, directory);
  }

  start(): void {
    this.isRunning = true;
    this.wake();
  }

  wake(): void {
    if (this.isRunning) void this.drained();
  }

  /** A replay in hand is given up, and begins again at the next start. */
  async stop(): Promise<void> {
    this.isRunning = false;
    clearTimeout(this.timer);
    await this.drained();
  }

  private async drain(): Promise<void> {
    let delay = SWEEP_MS;
    try {
      while (this.isRunning && (await isAnyParked(this.database)) && (await this.tryOldest()));
    } catch (error) {
      if (this.isRunning)
        this.log[isOutage(error) ? 'warn' : 'error'](
          { err: error },
          'parked steps not posted, and will be tried again',
        );
      delay = RETRY_MS;
    }
    clearTimeout(this.timer);
    if (this.isRunning) this.timer = setTimeout(() => this.wake(), delay);
  }

  /** False if another replica has the lane. */
  private async tryOldest(): Promise<boolean> {
    const { database } = this;
    await this.takeBack();
    return (await database.session.ifFree(database.scoped(ATTEMPT), () => this.attempt())) ?? false;
  }

  private async attempt(): Promise<boolean> {
    try {
      const attempt = await this.database.exclusively((tx) => this.begin(tx));
      if (!attempt) return false;
      if (!isHopeless(attempt))
        await knowProducts(
          this.directory,
          attempt.commands.map(({ data }) => data),
        );
      const reservation = await this.database.exclusively((tx) => this.postOrReserve(tx, attempt));
      if (reservation) {
        const locking = `SET LOCAL enable_seqscan = off; ${this.database.lock(SLOW_LANE)}`;
        await this.database.transaction((tx) => this.postBesideWriter(tx, attempt, reservation), locking);
      }
      return true;
    } catch (error) {
      if (!isOutage(error)) this.blameless = [];
      throw error;
    } finally {
      await this.takeBack();
    }
  }

  private async takeBack(): Promise<void> {
    if (this.blameless.length) await forgive(this.database, this.blameless);
    this.blameless = [];
  }

  private async begin(tx: Transaction): Promise<Attempt | null> {
    const oldest = (await trySlowLane(tx, this.database)) ? await oldestParked(tx) : [];
    if (!oldest[0]) return null;
    const goesAlone = ({ attempts, data }: Parked): boolean =>
      attempts >= ATTEMPTS_TOGETHER || data.operations.some(({ op }) => op === 'place' || op === 'timeZone');
    const next = oldest.findIndex(goesAlone);
    const commands = next < 0 ? oldest : oldest.slice(0, Math.max(next, 1));
    const token = randomUUID();
    claim(tx, commands, token);
    this.blameless = commands;
    return { commands, token, room: 10 ** Math.min(oldest[0].attempts, 3) };
  }

  /** As the writer: posts the commands if that is quick, and otherwise sets their products and some ids aside. */
  private async postOrReserve(tx: Transaction, attempt: Attempt): Promise<Reservation | null> {
    const { commands, token, room } = attempt;
    if (!(await trySlowLane(tx, this.database)) || !(await isClaimed(tx, commands, token))) return null;
    const givesUp = isHopeless(attempt);
    const received = givesUp ? commands.map((each) => ({ ...each, data: { ...each.data, operations: [] } })) : commands;
    const data = received.map((each) => each.data);
    const loaded = await this.loader.load(tx, data);
    const { book } = loaded;
    const outlook = await outlookOf(tx, book, data);
    if (!outlook.isLong) {
      const batch = new Batch(tx, this.database, this.outbox, loaded);
      for (const { step } of givesUp ? data : []) {
        this.log.error({ step }, 'step set aside after repeated failures');
        batch.refuse(step, SET_ASIDE);
      }
      await batch.post(received);
      unpark(tx, commands);
      return null;
    }
    const lines = data.flatMap(({ operations }) => operations.flatMap(linesOf)).length;
    const ids = room * (1000 + 10 * lines);
    const { lastPosting, lastEntry, lastCommitment } = book.start;
    const upTo = { lastPosting: lastPosting + ids, lastEntry: lastEntry + ids, lastCommitment: lastCommitment + ids };
    reserve(tx, commands, distinct(data.flatMap((command) => reachedBy(book, command, outlook))), upTo);
    return { after: { lastPosting, lastEntry, lastCommitment }, upTo, tails: outlook.tails };
  }

  /**
   * Its journal lines are numbered ahead of those that the writer adds meanwhile, and at its commit the table's own
   * numbering jumps past them. Lines therefore still become visible in the order of their ids.
   */
  private async postBesideWriter(
    tx: Transaction,
    { commands, token, room }: Attempt,
    { after, upTo, tails }: Reservation,
  ): Promise<void> {
    if (!(await isClaimed(tx, commands, token))) return;
    const loaded = await this.loader.load(
      tx,
      commands.map(({ data }) => data),
    );
    loaded.book.numberWithin(after, upTo);
    const lineBefore = (await lastLineId(tx)) + room * (JOURNAL_LEAD + (await lengthOf(tx, tails)));
    let lastLine = lineBefore;
    await new Batch(tx, this.database, this.outbox, loaded, {
      nextLine: () => ++lastLine,
      check: () => {
        if (!this.isRunning) throw new Unavailable('The ledger is stopping.');
      },
      beforeCommit: async () => {
        void tx.script(this.database.lock(COMMIT_ORDER));
        if ((await lastLineId(tx)) > lineBefore)
          throw new Error('Other postings have caught up with the journal lines of a replay');
        if (lastLine > lineBefore) await tx.query(`SELECT setval('journal_id_seq', $1)`, [lastLine]);
        unpark(tx, commands);
      },
    }).post(commands);
  }
}

const isHopeless = ({ commands }: Attempt): boolean => commands.some(({ attempts }) => attempts >= MAX_ATTEMPTS);

async function lastLineId(tx: Transaction): Promise<number> {
  const [row] = await tx.query<{ id: number }>('SELECT last_value AS id FROM journal_id_seq');
  return row?.id ?? 0;
}
