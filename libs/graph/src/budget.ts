import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '@tallyhouse/domain';
import { LIMITS, answerTooLarge, figure, megabytes } from './limits';

/** An answer is built in one go up to this size, so that a usual page loads each relation in one statement. */
const BYTES_AT_ONCE = 2 ** 21;
/** After that, other requests get a turn each time that it has grown by this much. */
const BYTES_PER_TURN = 2 ** 18;
/** Another request needs several rounds of the event loop, so after a long piece of work one round is too little. */
const LONG_MS = 40;
const REST_MS = 10;

type LineKind = keyof typeof LIMITS.requestLines;

/** The reads that this process is running, which share its memory. */
const running = new Set<Budget>();
let runningBytes = 0;

/** What one request has used of a service so far. A read that passes a limit is stopped as a whole. */
export class Budget {
  /** Of the answer that this service is building. */
  answerBytes = 0;
  stopped: Refusal | null = null;
  private rowBytes = 0;
  private readonly lines = new Map<LineKind, number>();
  private outOfLines: Refusal | null = null;
  private bytesAtLastTurn = 0;
  private lastTurn: Promise<void> | null = null;
  private readonly stopper = new AbortController();

  /** `answeredBytes` is what other parts of the same answer have taken. */
  constructor(private readonly answeredBytes = 0) {}

  get signal(): AbortSignal {
    return this.stopper.signal;
  }

  /** The result of `work`, or null as soon as the budget stops. */
  unlessStopped<Result>(work: Result | Promise<Result>): Promise<Result | null> {
    return new Promise((resolve, reject) => {
      if (this.stopped) resolve(null);
      this.signal.addEventListener('abort', () => resolve(null));
      Promise.resolve(work).then(resolve, reject);
    });
  }

  /** Counts this budget towards the limit that all reads share, while `read` runs. */
  async amongReads<Result>(read: () => Promise<Result>): Promise<Result> {
    running.add(this);
    try {
      return await read();
    } finally {
      this.leave();
    }
  }

  stop(reason: string): void {
    if (this.stopped) return;
    this.stopped = new Refusal('LIMIT_EXCEEDED', reason);
    this.leave();
    this.stopper.abort(this.stopped);
  }

  spendOnAnswer(bytes: number): void {
    this.answerBytes += bytes;
    this.share(bytes);
    if (this.answeredBytes + this.answerBytes > LIMITS.answerBytes) this.stop(answerTooLarge);
  }

  /** For what comes from PostgreSQL or from another service. A mutation is not stopped, but begins no more writes. */
  spendOnRows(bytes: number): void {
    this.rowBytes += bytes;
    this.share(bytes);
    if (this.rowBytes > LIMITS.loadedBytes && running.has(this))
      this.stop(
        `The records that this query loads are over the limit of ${megabytes(LIMITS.loadedBytes)}. Ask for smaller pages.`,
      );
  }

  /** The write that passes a limit still goes on, so no single document is too long to change. */
  spendLines(kind: LineKind, count: number): void {
    const limit = LIMITS.requestLines[kind];
    const lines = (this.lines.get(kind) ?? 0) + count;
    this.lines.set(kind, lines);
    if (lines > limit)
      this.outOfLines ??= new Refusal(
        'LIMIT_EXCEEDED',
        `Earlier inputs have passed the limit of ${figure(limit)} ${kind} to a request. Send this one again in another.`,
      );
  }

  /** Why the request may begin no more writes, if it may not. */
  noMoreWrites(): Refusal | null {
    if (this.rowBytes > LIMITS.loadedBytes)
      return new Refusal(
        'LIMIT_EXCEEDED',
        `The records that this request names are over the limit of ${megabytes(LIMITS.loadedBytes)}. Send fewer inputs at once.`,
      );
    return this.outOfLines;
  }

  /** Call before a piece of work that may be long. Other requests run between any two such pieces. */
  async pause(): Promise<void> {
    await this.takeTurn();
    if (this.stopped) throw this.stopped;
  }

  /** What to wait for before building more of the answer. A small answer never waits. */
  turn(): Promise<void> | null {
    const due = this.answerBytes > Math.max(BYTES_AT_ONCE, this.bytesAtLastTurn + BYTES_PER_TURN);
    return due ? this.takeTurn() : this.lastTurn;
  }

  private takeTurn(): Promise<void> {
    this.bytesAtLastTurn = this.answerBytes;
    const earlier = this.lastTurn;
    const turn: Promise<void> = (earlier ?? Promise.resolve()).then(async () => {
      const since = performance.now();
      await nextTurn();
      if (earlier && performance.now() - since > LONG_MS) await sleep(REST_MS);
      if (this.lastTurn === turn) this.lastTurn = null;
    });
    return (this.lastTurn = turn);
  }

  private get bytes(): number {
    return this.answerBytes + this.rowBytes;
  }

  private share(bytes: number): void {
    if (!running.has(this) || (runningBytes += bytes) <= LIMITS.bytesOfAllReads) return;
    [...running]
      .reduce((largest, each) => (each.bytes > largest.bytes ? each : largest))
      .stop(
        `The queries under way are over their shared limit of ${megabytes(LIMITS.bytesOfAllReads)}, and this was the largest. Ask for smaller pages, or for fewer at once.`,
      );
  }

  private leave(): void {
    if (running.delete(this)) runningBytes -= this.bytes;
  }
}
