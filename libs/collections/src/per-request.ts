import { Refusal } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';

/** Does `work` once for a request and a name, however many fields, pages or inputs ask. */
export function oncePerRequest<Result>(context: Context, name: string, work: () => Promise<Result>): Promise<Result> {
  return context.load(name, true, async () => new Map([[true, await work()]])) as Promise<Result>;
}

/** Gives a check that refuses a request once it has been called more than `limit` times. `what` reads like "files". */
export function limitPerRequest(limit: number, what: string): (context: Context) => void {
  const counts = new WeakMap<Context, number>();
  return (context) => {
    const count = (counts.get(context) ?? 0) + 1;
    counts.set(context, count);
    if (count > limit) throw new Refusal('LIMIT_EXCEEDED', `A request has a limit of ${limit} ${what}.`);
  };
}
