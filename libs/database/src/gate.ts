import { entryOf } from '@tallyhouse/domain';

/** Runs at most `width` pieces of work at once for each key. The rest wait, in the order that they came. */
export class Gate {
  private readonly lanes = new Map<unknown, { running: number; waiting: (() => void)[] }>();

  constructor(private readonly width: number) {}

  async run<Result>(key: unknown, work: () => Promise<Result>): Promise<Result> {
    const lane = entryOf(this.lanes, key, () => ({ running: 0, waiting: [] }));
    if (lane.running < this.width) lane.running++;
    else await new Promise<void>((resolve) => lane.waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = lane.waiting.shift();
      if (next) next();
      else if (--lane.running === 0) this.lanes.delete(key);
    }
  }
}
