import { setTimeout as sleep } from 'node:timers/promises';

/** Runs `check` until it passes, for what happens after a request has been answered. */
export async function eventually<T>(check: () => T | Promise<T>, limitMs = 90_000): Promise<T> {
  const deadline = Date.now() + limitMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(200);
    }
  }
}
