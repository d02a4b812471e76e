/** A small seeded generator, so that a failure can be run again. */
export class Random {
  constructor(private state: number) {}

  /** From `min` to `max`, both included. */
  int(min: number, max: number) {
    this.state = (Math.imul(this.state, 1_664_525) + 1_013_904_223) >>> 0;
    return min + Math.floor((this.state / 2 ** 32) * (max - min + 1));
  }

  chance(percent: number) {
    return this.int(1, 100) <= percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)]!;
  }

  shuffled<T>(items: readonly T[]): T[] {
    return items
      .map((item) => ({ item, rank: this.int(0, 1e9) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  }
}
