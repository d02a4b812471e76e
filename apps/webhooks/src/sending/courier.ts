import { type Database, coalesced } from '@tallyhouse/database';
import { loggerFor } from '@tallyhouse/telemetry';
import type { Lane } from '../delivery/delivery';
import {
  type Due,
  type Result,
  advance,
  fill,
  lockQueue,
  nextDue,
  record,
  retryNow,
  run,
} from '../delivery/delivery.store';
import { Pace, isTaken, pauseAfter } from './pace.rules';
import type { Poster } from './poster';
import { signedHeaders } from './signature';

const RETRY_MS = 1000;
/** A backlog grows faster than its statistics, and a turn must read only its own part of it. */
const BY_INDEX = 'SET LOCAL enable_seqscan = off; SET LOCAL enable_bitmapscan = off; SET LOCAL jit = off';

const log = loggerFor('webhooks');

/** Sends one webhook's deliveries. It holds no connection to the database while it waits for the receiver. */
export class Courier {
  private readonly turn = coalesced(() => this.takeTurn());
  private readonly pace = new Pace();
  /** By delivery. A lane is busy until its result is saved. */
  private readonly busy = new Map<number, Lane & { answered: Promise<void> }>();
  private readonly results: Result[] = [];
  private mayHaveEvents = true;
  private isBack = false;
  private state: 'sending' | 'finishing' | 'stopped' = 'sending';
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly webhook: string,
    private readonly database: Database,
    private readonly poster: Poster,
    /** The session's lock that makes this replica the sender. */
    private readonly lock: string,
  ) {}

  /** Looks for new events. After a change to the webhook, it also gives a receiver that was down a fresh start. */
  wake(isChanged = false): void {
    if (isChanged) this.pace.reset();
    this.mayHaveEvents = true;
    void this.turn();
  }

  /** Saves the answers that come before `patience` ends. Any other delivery is sent again later. */
  async stop(patience: Promise<unknown>): Promise<void> {
    this.state = 'finishing';
    await Promise.race([Promise.all([...this.busy.values()].map(({ answered }) => answered)), patience]);
    this.state = 'stopped';
    await this.turn();
  }

  private async takeTurn(): Promise<void> {
    let waitMs: number | null;
    try {
      await this.save();
      waitMs = await this.sendDue();
    } catch (error) {
      log.warn({ webhook: this.webhook, cause: String(error) }, 'deliveries not sent, and will be tried again');
      this.mayHaveEvents = true;
      waitMs = RETRY_MS;
    }
    clearTimeout(this.timer);
    if (waitMs !== null && this.state === 'sending') this.timer = setTimeout(() => void this.turn(), waitMs);
  }

  private async save(): Promise<void> {
    const { webhook, isBack } = this;
    const results = [...this.results];
    const fills = this.mayHaveEvents && this.state === 'sending';
    if (!results.length && !fills) return;
    this.mayHaveEvents = false;
    await this.database.transaction(async (tx) => {
      await run(tx, lockQueue(webhook));
      if (results.length) await run(tx, record(webhook, results));
      const { lanes, isFull } = fills ? await fill(tx, webhook) : { lanes: [], isFull: false };
      await run(tx, advance(webhook, [...results, ...lanes]));
      if (isBack) for (const statement of retryNow(webhook)) await run(tx, statement);
      if (isFull) this.wake();
    }, BY_INDEX);
    if (isBack) this.isBack = false;
    for (const { id } of this.results.splice(0, results.length)) this.busy.delete(id);
  }

  /** Returns how long until more comes due, or null if something else will wake it. */
  private async sendDue(): Promise<number | null> {
    const { session, limits } = this.database;
    const readAt = Date.now();
    const free = this.pace.atOnce - this.busy.size;
    if (this.state !== 'sending' || free <= 0) return null;
    if (readAt < this.pace.resumesAt) return this.pace.resumesAt - readAt;
    // Reading through the session shows that the lock was held then. A replica that froze since must read again.
    const next = await nextDue(session, this.webhook, [...this.busy.values()], free);
    if (this.state !== 'sending' || !session.holds(this.lock) || Date.now() - readAt > limits.leaseMs) return RETRY_MS;
    for (const due of next) {
      if (due.waitMs > 0) return due.waitMs;
      this.busy.set(due.id, { topic: due.topic, key: due.key, answered: this.send(due) });
    }
    return null;
  }

  private async send({ id, topic, key, tries, url, eventId, body, ...secrets }: Due): Promise<void> {
    const attempt = await this.poster.post(url, signedHeaders(eventId, body, secrets, new Date()), body);
    if (this.state === 'stopped') return;
    if (this.pace.note(id, attempt, Date.now())) this.isBack = true;
    const pauseMs = isTaken(attempt) ? null : pauseAfter(tries + 1, attempt, Math.random());
    if (pauseMs !== null) log.info({ webhook: this.webhook, delivery: id, status: attempt.status }, 'delivery failed');
    this.results.push({ id, topic, key, attempt, pauseMs });
    void this.turn();
  }
}
