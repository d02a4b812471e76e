let lastShown = 0;

export function report(what: string, figure: string): void {
  console.log(`${what.padEnd(64)} ${figure}`);
}

export function progress(what: string, done: number, total: number): void {
  if (Date.now() - lastShown < 5000) return;
  lastShown = Date.now();
  console.error(`  ${what}: ${done.toLocaleString('en-US')} of ${total.toLocaleString('en-US')}`);
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** In milliseconds, after a tenth as many runs to warm up. */
export async function median(runs: number, work: () => Promise<unknown>): Promise<number> {
  const times = [];
  for (let i = -Math.ceil(runs / 10); i < runs; i++) times.push(await timed(work));
  return times.slice(-runs).sort((a, b) => a - b)[runs >> 1] as number;
}

export const perSecond = (count: number, ms: number): number => Math.round((count / ms) * 1000);
export const milliseconds = (ms: number): string => `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;
