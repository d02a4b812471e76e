import { Gate } from '@tallyhouse/database';
import { LIMITS, answerTooLarge } from '@tallyhouse/graph';
import type { SubgraphResponse } from '@tallyhouse/service';
import type { GraphQLError } from 'graphql';
import { overLimit } from './operation/limits';

/** Each can bring a whole answer's worth before the sum is known. */
const FETCHES_AT_ONCE = 4;

/** One operation while it runs. Its fetches share one limit on the answer, and stop together. */
export class Run {
  stopped: GraphQLError | null = null;
  answeredBytes = 0;
  private readonly stopper = new AbortController();
  private readonly fetches = new Gate(FETCHES_AT_ONCE);
  /** One at a time to each service, so that what a service allows a fetch is all that the request gets there. */
  private readonly services = new Gate(1);

  constructor(private readonly writes: boolean) {}

  stop(reason: string): void {
    const writes = this.writes ? ' Writes that had begun stand: repeat them with their idempotency keys.' : '';
    this.stopped ??= overLimit(reason + writes);
    this.stopper.abort(this.stopped);
  }

  spend(bytes: number): void {
    if ((this.answeredBytes += bytes) > LIMITS.answerBytes) this.stop(answerTooLarge);
  }

  /** Ends a query at its deadline, or when its client has gone, whatever it is waiting for. A mutation always runs on. */
  async within<Result>(ms: number, gone: Promise<unknown>, work: Promise<Result>): Promise<Result | null> {
    if (this.writes) return work;
    const late = `The query ran longer than the limit of ${ms / 1000} seconds. Ask for less, or add a filter.`;
    const timer = setTimeout(() => this.stop(late), ms);
    void gone.then(() => this.stop('The client has gone.'));
    const stopped = new Promise<null>((resolve) => this.stopper.signal.addEventListener('abort', () => resolve(null)));
    return Promise.race([work, stopped]).finally(() => clearTimeout(timer));
  }

  fetch(
    service: string,
    send: (answeredBytes: number, signal?: AbortSignal) => Promise<SubgraphResponse>,
  ): Promise<SubgraphResponse> {
    const inTurn = async (): Promise<SubgraphResponse> => {
      if (this.stopped) return {};
      const response = await send(this.answeredBytes, this.writes ? undefined : this.stopper.signal);
      if (response.stopped) this.stop(response.stopped);
      this.spend(response.bytes ?? 0);
      return this.stopped ? {} : response;
    };
    return this.services.run(service, () => this.fetches.run(null, inTurn));
  }
}
