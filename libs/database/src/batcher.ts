interface Waiting<In, Out> {
  item: In;
  resolve: (result: Out) => void;
  reject: (error: unknown) => void;
}

/**
 * Runs one batch at a time, of whatever arrived while the last one ran. A lone item starts at once, and under load
 * many share a transaction, so there is no delay to tune.
 */
export class Batcher<In, Out> {
  private readonly waiting: Waiting<In, Out>[] = [];
  private running: Promise<void> | null = null;

  constructor(
    private readonly run: (items: In[]) => Promise<Out[]>,
    private readonly maxItems = 2000,
  ) {}

  submit(item: In): Promise<Out> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ item, resolve, reject });
      this.running ??= this.drain();
    });
  }

  async idle(): Promise<void> {
    await this.running;
  }

  private async drain(): Promise<void> {
    do {
      await new Promise(setImmediate);
      const batch = this.waiting.splice(0, this.maxItems);
      try {
        const results = await this.run(batch.map(({ item }) => item));
        batch.forEach(({ resolve }, i) => resolve(results[i] as Out));
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    } while (this.waiting.length);
    this.running = null;
  }
}

/** Makes calls share runs. Each call is answered by a run that began after it. */
export function coalesced(run: () => Promise<void>): () => Promise<void> {
  const batcher = new Batcher<null, undefined>(() => run().then(() => []));
  return () => batcher.submit(null);
}
