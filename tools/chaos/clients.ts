import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '../../test/support/client';
import { KINDS, type Move, type Story, type Write } from './workload';

const PATIENCE_MS = 15_000;
const RETRY_MS = 500;

/** What clients were told. */
export interface Acknowledged {
  /** Each document's last status, by its kind and id. */
  statuses: Map<string, string>;
  moves: Move[];
}

interface Answer {
  __typename: string;
  code?: string;
  reason?: string;
  replayed?: boolean | null;
  objects?: { id: string; typename: string }[];
}

/** Clients that repeat each write, with its idempotency key, until they get a final answer. */
export class Clients {
  readonly acknowledged: Acknowledged = { statuses: new Map(), moves: [] };
  readonly problems: string[] = [];
  readonly counts = { succeeded: 0, refused: 0, sent: 0, retried: 0, pending: 0, replayed: 0 };
  slowestMs = 0;

  constructor(
    private readonly api: Client,
    private readonly signal: AbortSignal,
  ) {}

  get finished(): number {
    return this.counts.succeeded + this.counts.refused;
  }

  /** Begins stories until `writes` have been sent. They wait while `finished` is at `limit()`, so as not to outrun the faults. */
  async run(stories: Iterator<Story, never>, writes: number, clients: number, limit: () => number): Promise<void> {
    const client = async (): Promise<void> => {
      while (this.counts.sent < writes) {
        if (this.finished >= limit()) await sleep(50, null, { signal: this.signal });
        else await this.tell(stories.next().value);
      }
    };
    await Promise.all(Array.from({ length: clients }, client));
  }

  private async tell(writes: Story): Promise<void> {
    let moves: Move[] = [];
    for (const write of writes) {
      this.counts.sent++;
      const { objects, code, reason } = await this.untilAnswered(write);
      if (objects?.[0]) {
        this.counts.succeeded++;
        moves = write.moves;
        for (const kind of KINDS) {
          const [status, named] = [
            write.statuses[kind],
            objects.find(({ typename }) => typename.toLowerCase() === kind),
          ];
          if (status) this.acknowledged.statuses.set(`${kind} ${named?.id}`, status);
        }
        continue;
      }
      this.counts.refused++;
      if (code !== 'INSUFFICIENT_STOCK')
        this.problems.push(`${write.input.idempotencyKey} was refused with ${code}: ${reason}`);
      break;
    }
    this.acknowledged.moves.push(...moves);
  }

  private async untilAnswered({ mutation, input }: Write): Promise<Answer> {
    const since = Date.now();
    for (;;) {
      // A request that is given up on may still arrive, later than its repeat.
      const answer: Answer | null = await Promise.race([
        this.api
          .attempt(mutation, input, '... on MutationSuccess { replayed } ... on MutationFailure { replayed }')
          .catch(() => null),
        sleep(PATIENCE_MS, null, { ref: false }),
      ]);
      if (answer?.__typename === 'MutationPending') this.counts.pending++;
      else if (answer && answer.code !== 'BUSY') {
        if (answer.replayed) this.counts.replayed++;
        this.slowestMs = Math.max(this.slowestMs, Date.now() - since);
        return answer;
      }
      this.counts.retried++;
      await sleep(RETRY_MS, null, { signal: this.signal });
    }
  }
}
