import { NeedsSoleTurn, type SharedTurn, type Transaction } from '@tallyhouse/database';
import { entryOf, present } from '@tallyhouse/domain';

export interface Counter {
  name: string;
  value: number;
}

export const FIRST_NUMBER = 100_000;

/** A shared turn needs more numbers of this counter than it has reserved. */
class OutOfNumbers extends Error {
  constructor(readonly counter: string) {
    super(`No number of ${counter} is reserved`);
  }
}

/** A service's counters within one transaction. A sole turn counts in memory, and a shared turn reserves its numbers. */
export class Numbers {
  private readonly counters: Map<string, number>;
  private readonly changed = new Set<string>();
  private readonly reserved = new Map<string, number[]>();
  private used = new Map<string, number>();

  constructor(
    counters: Counter[],
    private readonly shared: SharedTurn | null,
  ) {
    this.counters = new Map(counters.map(({ name, value }) => [name, value]));
  }

  get(name: string): number | undefined {
    return this.counters.get(name);
  }

  set(name: string, value: number): number {
    if (this.shared) throw new NeedsSoleTurn();
    this.counters.set(name, value);
    this.changed.add(name);
    return value;
  }

  next(name: string, first = FIRST_NUMBER): number {
    if (!this.shared) return this.set(name, (this.get(name) ?? first - 1) + 1);
    const used = this.used.get(name) ?? 0;
    const number = this.reserved.get(name)?.[used];
    if (number === undefined) throw new OutOfNumbers(name);
    this.used.set(name, used + 1);
    return number;
  }

  /** Runs `work`, and again with more numbers whenever it runs out. `expected` is how many the turn may yet need. */
  async supplying<Result>(expected: number, work: () => Promise<Result>): Promise<Result> {
    if (!this.shared) return work();
    for (const before = new Map(this.used); ;) {
      try {
        return await work();
      } catch (error) {
        this.used = new Map(before);
        if (!(error instanceof OutOfNumbers)) throw error;
        const name = error.counter;
        const numbers = entryOf(this.reserved, name, () => []);
        const count = Math.max(expected, numbers.length - (before.get(name) ?? 0));
        const last = present((await this.shared.reserve([{ name, after: FIRST_NUMBER - 1, count }])).get(name), name);
        for (let number = last - count + 1; number <= last; number++) numbers.push(number);
      }
    }
  }

  async save(tx: Transaction): Promise<void> {
    for (const [name, numbers] of this.reserved) {
      const spare = numbers.slice(this.used.get(name) ?? 0);
      const last = spare.at(-1);
      if (last === undefined) continue;
      // Another writer's numbers may lie between two reservations.
      const run = spare.filter((number, i) => number === last - (spare.length - 1 - i));
      await this.shared?.giveBack(name, last - run.length, last);
    }
    if (!this.changed.size) return;
    const names = [...this.changed];
    tx.defer({
      sql: `INSERT INTO counter SELECT unnest($1::text[]), unnest($2::bigint[]) ON CONFLICT (name) DO UPDATE SET value = excluded.value`,
      values: [names, names.map((name) => this.get(name))],
    });
  }
}
