import { Controller, Inject, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import {
  type OrderMovement,
  type OrderProgress,
  type Received,
  companyQuestion,
  orderMovementsTopic,
  orderProgressQuestion,
} from '@tallyhouse/contracts';
import { groupBy } from '@tallyhouse/domain';
import { Context, type Resources } from '@tallyhouse/graph';
import { Consumes } from '@tallyhouse/messaging';
import { RESOURCES } from '@tallyhouse/service';
import { loggerFor, traceIdOf } from '@tallyhouse/telemetry';
import { type Decide, type MutationResult, Writer, take } from '@tallyhouse/write-path';
import { locationsIn } from '../order/order.changes';
import { orders } from '../order/order.document';
import { completeIfFilled, reopenIfShort } from './completion.rules';
import { noteMaybeFilled } from './maybe-filled';

type Note = OrderMovement & { id: number };

const NOTES_PER_ROUND = 500;
/** A movement starts a round at once. This takes up edits, and what an earlier round had to leave. */
const ROUND_EVERY_MS = 5000;

const log = loggerFor('orders');

const isUndecided = (result: MutationResult | undefined): boolean =>
  result?.__typename === 'MutationPending' || (result?.__typename === 'MutationFailure' && result.code === 'BUSY');

const follow =
  (note: OrderMovement, progress: OrderProgress[], completes: boolean): Decide =>
  async (write) => {
    const order = await write.load(orders, note.order);
    const step =
      reopenIfShort(order, progress, locationsIn(write.context)) ??
      (completes ? completeIfFilled(order, progress, write.stamp) : null);
    // A shipment may have changed since the progress was read, and another replica have taken its note.
    return step ? { ...take(orders, step), statements: [noteMaybeFilled([note])] } : { saves: [] };
  };

/**
 * Completes filled orders, where the company wants that, and opens them again if a shipment is canceled. Doing it twice,
 * or on two replicas, changes nothing.
 */
@Controller()
export class CompletionController implements OnModuleInit, OnModuleDestroy {
  private timer: NodeJS.Timeout | undefined;
  private running = false;
  private due = false;

  constructor(
    @Inject(Writer) private readonly writer: Writer,
    @Inject(RESOURCES) private readonly resources: Resources,
  ) {}

  onModuleInit(): void {
    this.timer = setInterval(() => void this.run(), ROUND_EVERY_MS).unref();
  }

  onModuleDestroy(): void {
    clearInterval(this.timer);
    this.due = false;
  }

  /** It only takes notes, because waiting for the ledger here would hold up the shipments behind these. */
  @Consumes(orderMovementsTopic)
  async note(messages: Received<OrderMovement>[]): Promise<void> {
    const { sql, values } = noteMaybeFilled(messages.map(({ data }) => data));
    await this.resources.database.query(sql, values);
    void this.run();
  }

  private async run(): Promise<void> {
    this.due = true;
    if (this.running) return;
    this.running = true;
    try {
      while (this.due) {
        this.due = false;
        await this.round();
      }
    } catch (error) {
      log.info({ err: error }, 'filled orders will be completed later');
    } finally {
      this.running = false;
    }
  }

  private async round(): Promise<void> {
    const { database } = this.resources;
    const notes = await database.query<Note>(
      `SELECT id, order_id AS "order", moved_by AS "user" FROM maybe_filled ORDER BY id LIMIT ${NOTES_PER_ROUND}`,
    );
    if (!notes.length) return;
    const undecided = await this.complete(notes);
    const done = notes.filter(({ order }) => !undecided.has(order)).map(({ id }) => id);
    await database.query('DELETE FROM maybe_filled WHERE id = ANY($1)', [done]);
    if (notes.length === NOTES_PER_ROUND && done.length) this.due = true;
  }

  /** Each order is changed in the name of whoever last moved it. Gives those that must be looked at again. */
  private async complete(notes: Note[]): Promise<Set<string>> {
    const { peers } = this.resources;
    const company = await peers.ask('accounts', companyQuestion, {});
    const undecided = new Set<string>();
    const completes = company.completeFilledOrders;
    const latest = new Map((completes ? notes : await this.ofSelfCompleted(notes)).map((each) => [each.order, each]));
    if (!latest.size) return undecided;
    const progress = await peers.ask('shipments', orderProgressQuestion, { orders: [...latest.keys()] });
    const byOrder = groupBy(progress, ({ order }) => order);
    // Each has a context of its own, so that none is refused for what the others have used of a request's limits.
    await Promise.all(
      [...latest.values()].map(async ({ order, user }) => {
        const caller = { user, name: '', role: 'operator', seesCosts: false, company } as const;
        const scope = { caller, traceId: traceIdOf(null), display: false, freshness: {} };
        const request = { sent: {}, prepare: () => follow({ order, user }, byOrder.get(order) ?? [], completes) };
        const [result] = await this.writer.write('orderFilled', [request], new Context(scope, this.resources));
        if (isUndecided(result)) undecided.add(order);
        if (result?.__typename === 'MutationSuccess' && result.objects.length) this.due = true;
      }),
    );
    return undecided;
  }

  private async ofSelfCompleted(notes: Note[]): Promise<Note[]> {
    const rows = await this.resources.database.query<{ id: string }>(
      `SELECT id FROM "order" WHERE id = ANY($1) AND stamps ? 'filled'`,
      [notes.map(({ order }) => order)],
    );
    const ids = new Set(rows.map(({ id }) => id));
    return notes.filter(({ order }) => ids.has(order));
  }
}
