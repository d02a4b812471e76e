import { type Caller, type RequestScope, type Role, hasRole } from '@tallyhouse/contracts';
import type { Database, Reads } from '@tallyhouse/database';
import type { Directory } from '@tallyhouse/directory';
import { Calendar, Refusal, entryOf, recordUrl } from '@tallyhouse/domain';
import type { Peers } from '@tallyhouse/messaging';
import DataLoader from 'dataloader';
import { Budget } from './budget';

export type Args = Readonly<Record<string, unknown>>;

/** The parts of a running service that resolvers use. */
export interface Resources {
  /** The account name in URLs. */
  account: string;
  database: Database;
  directory: Directory;
  peers: Peers;
  provider<T>(token: abstract new (...args: never[]) => T): T;
}

/** What one request may use of them. */
export interface Share {
  budget: Budget;
  database: Reads;
  peers: Peers;
}

/** One request, as a subgraph's resolvers see it. */
export class Context {
  readonly caller: Caller;
  readonly calendar: Calendar;
  readonly budget: Budget;
  readonly database: Reads;
  readonly directory: Directory;
  readonly peers: Peers;
  private readonly loaders = new Map<string, DataLoader<unknown, unknown>>();

  constructor(
    readonly scope: RequestScope,
    readonly resources: Resources,
    { budget, database, peers }: Share = { ...resources, budget: new Budget() },
  ) {
    this.caller = scope.caller;
    this.calendar = new Calendar(scope.caller.company.timeZone);
    this.budget = budget;
    this.database = database;
    this.directory = resources.directory;
    this.peers = peers;
  }

  url(kind: string, id: string | number): string {
    return recordUrl(this.resources.account, kind, id);
  }

  /** Loads `key` together with all others asked for under this name, so that a page costs one statement. */
  load<K, V>(name: string, key: K, batch: (keys: readonly K[]) => Promise<Map<K, V>>): Promise<V | undefined> {
    const loader = entryOf(
      this.loaders,
      name,
      () =>
        new DataLoader(async (keys) => {
          const found = await batch(keys as readonly K[]);
          return keys.map((each) => found.get(each as K));
        }),
    );
    return loader.load(key) as Promise<V | undefined>;
  }

  requireRole(role: Role, what: string): void {
    if (hasRole(this.caller, role)) return;
    throw new Refusal(
      'FORBIDDEN',
      `${what} needs the ${role} role, and ${this.caller.name} has the ${this.caller.role} role.`,
    );
  }

  requireCosts(what: string): void {
    if (!this.caller.seesCosts) throw new Refusal('FORBIDDEN', `${what} needs the permission to see costs.`);
  }
}
