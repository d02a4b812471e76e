import { Gate } from '@tallyhouse/database';
import { type Budget, LIMITS, type Resources, type Share, bytesOf } from '@tallyhouse/graph';

/** One user's queries may hold this part of the connections for reading, so that some are always left for others. */
const PART_OF_USER = 2 / 3;

/** Runs work on `source`, which is the database or another service, when the request's turn has come. */
type InTurn = <Result>(source: string, work: () => Promise<Result>) => Promise<Result>;

/** Gives each request its share of the service's connections, and of its questions to other services. */
export class FairShares {
  private readonly requests = new Gate(LIMITS.connectionsOfRequest);
  private readonly users: Gate;

  constructor(private readonly resources: Resources) {
    this.users = new Gate(Math.max(1, Math.floor(resources.database.readers * PART_OF_USER)));
  }

  ofQuery(budget: Budget, user: number): Share {
    return this.share(budget, (source, work) =>
      this.requests.run(budget, () =>
        this.users.run(`${user} ${source}`, () => (budget.stopped ? Promise.reject(budget.stopped) : work())),
      ),
    );
  }

  /** A mutation may read while it is the service's only writer, so it must never wait for its user's queries. */
  ofMutation(budget: Budget): Share {
    return this.share(budget, (_, work) =>
      this.requests.run(budget, () => {
        const refusal = budget.noMoreWrites();
        return refusal ? Promise.reject(refusal) : work();
      }),
    );
  }

  private share(budget: Budget, inTurn: InTurn): Share {
    const { database, peers } = this.resources;
    return {
      budget,
      database: database.watchedBy({
        signal: budget.signal,
        inTurn: (work) => inTurn('database', work),
        received: (bytes) => budget.spendOnRows(bytes),
      }),
      peers: {
        ask: (service, question, input) =>
          inTurn(service, async () => {
            const answer = await peers.ask(service, question, input);
            budget.spendOnRows(bytesOf(answer));
            return answer;
          }),
      },
    };
  }
}
