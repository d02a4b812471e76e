import {
  type Message,
  type ServiceName,
  type Verdict,
  ledgerCommandsTopic,
  closeLostCommandQuestion,
  closeLostDelegationQuestion,
} from '@tallyhouse/contracts';
import type { Resources } from '@tallyhouse/graph';
import type { Outbox } from '@tallyhouse/messaging';
import type { Logger } from '@tallyhouse/telemetry';
import type { PendingStep } from './pending-steps';

/** The message that asks for a step's verdict, kept until the verdict has come. */
export interface KeptCommand {
  topic: string;
  key?: string;
  data: unknown;
  /** Its place among the messages of its transaction. */
  place: number;
}

interface Overdue extends PendingStep {
  step: string;
  /** When its transaction began, in seconds. */
  began: number;
}

const ROUNDS_PER_WAIT = 3;
/** The wait doubles each time that a step is sent, up to this many times the first. */
const LONGEST_WAIT = 16;
const BYTES_PER_ROUND = 8 * 1024 * 1024;

/** Whole transactions, oldest first, so that the steps of a bulk mutation stay together. */
const OVERDUE = `SELECT step, body, extract(epoch FROM since)::float8 AS began FROM (
    SELECT *, sum(octet_length(body)) OVER (ORDER BY since GROUPS UNBOUNDED PRECEDING EXCLUDE GROUP) AS ahead
    FROM pending WHERE body IS NOT NULL AND since < now() - $1 * interval '1 ms' AND step <> ALL($2)
  ) sized WHERE coalesce(ahead, 0) < ${BYTES_PER_ROUND}`;

/**
 * Asks again for verdicts that are long in coming. A broker can drop a command or its verdict unread, and offsets do not
 * show it. Asking twice is harmless, since a step that comes again gets its first verdict again.
 */
export class OverdueSteps {
  private readonly resent = new Map<string, { waitMs: number; dueAt: number }>();
  private oldestUnsent: number | null = null;
  private timer: NodeJS.Timeout | undefined;
  private round: Promise<void> | null = null;

  constructor(
    private readonly service: ServiceName,
    private readonly resources: Pick<Resources, 'database' | 'peers'>,
    private readonly outbox: Outbox,
    private readonly settle: (verdicts: Verdict[]) => Promise<void>,
    private readonly waitMs: number,
    private readonly log: Logger,
  ) {}

  start(): void {
    this.timer = setInterval(() => {
      this.round ??= this.chase()
        .catch((error: unknown) => this.log.debug({ err: error }, 'overdue steps not sent'))
        .finally(() => (this.round = null));
    }, this.waitMs / ROUNDS_PER_WAIT);
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await this.round;
  }

  private async chase(): Promise<void> {
    const { database } = this.resources;
    if (!(await database.session.tryLock(database.scoped('overdue'))) || (await this.isOutboxHeldUp())) return;
    const steps = await this.takeDue();
    const messages = steps.flatMap((each) => (each.command ? [this.messageOf(each, each.command)] : []));
    if (messages.length) {
      await database.transaction((tx) => this.outbox.publish(tx, messages));
      this.log.warn({ steps: messages.length }, 'steps have no verdict yet, and were sent again');
    }
    for (const { step, command } of steps) if (!command) await this.closeLost(step);
  }

  /** While nothing gets out, more copies would only lengthen the queue. */
  private async isOutboxHeldUp(): Promise<boolean> {
    const before = this.oldestUnsent;
    const [row] = await this.resources.database.query<{ id: number | null }>('SELECT min(id) AS id FROM outbox');
    this.oldestUnsent = row?.id ?? null;
    return before !== null && before === this.oldestUnsent;
  }

  private async takeDue(): Promise<Overdue[]> {
    const now = performance.now();
    const longestMs = this.waitMs * LONGEST_WAIT;
    for (const [step, { dueAt }] of this.resent) if (now > dueAt + longestMs) this.resent.delete(step);
    const notDue = [...this.resent].flatMap(([step, { dueAt }]) => (dueAt > now ? [step] : []));
    const rows = await this.resources.database.query<{ step: string; body: string; began: number }>(OVERDUE, [
      this.waitMs,
      notDue,
    ]);
    for (const { step } of rows) {
      const waitMs = Math.min(2 * (this.resent.get(step)?.waitMs ?? this.waitMs), longestMs);
      this.resent.set(step, { waitMs, dueAt: now + waitMs });
    }
    return rows
      .map(({ body, ...row }) => ({ ...(JSON.parse(body) as PendingStep), ...row }))
      .sort((a, b) => a.began - b.began || (a.command?.place ?? 0) - (b.command?.place ?? 0));
  }

  /** Every copy is the same to the byte, so a step that cannot be handled does not leave a dead letter for each. */
  private messageOf({ step, since, traceId }: Overdue, { topic, key = this.service, data }: KeptCommand): Message {
    const event = { id: step, time: new Date(since).toISOString() };
    return { topic: { ...ledgerCommandsTopic, name: topic }, key, data, traceId, event };
  }

  /**
   * Release 0.1.0 kept no command. Once no copy of it is left to send, the step's judge is asked for the verdict that it
   * gave, or else to refuse the step for good. In that release only returns delegated, and it did nothing else.
   */
  private async closeLost(step: string): Promise<void> {
    const { database, peers } = this.resources;
    const copies = await database.query(
      'SELECT FROM (SELECT value FROM outbox UNION ALL SELECT value FROM sent) kept WHERE strpos(value, $1) > 0 LIMIT 1',
      [step],
    );
    if (copies.length) return;
    const verdict = await (this.service === 'returns'
      ? peers.ask('shipments', closeLostDelegationQuestion, { step })
      : peers.ask('stock-ledger', closeLostCommandQuestion, { step }));
    if (verdict) await this.settle([verdict]);
  }
}
