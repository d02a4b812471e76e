import type { Attempt } from '../delivery/delivery';

const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 3_600_000;
const AT_ONCE = 8;
const FAILURES_WHEN_DOWN = 5;
const LONGEST_PROBE_PAUSE_MS = 60_000;
/** These speak of the receiver as a whole. Any other answer may be about the one event. */
const NOT_THERE = [null, 429, 502, 503, 504];

export const isTaken = ({ status }: Attempt): boolean => status !== null && status >= 200 && status < 300;

/** How long a delivery waits after its `tries`th failure. `chance`, from 0 to 1, keeps many from coming due together. */
export function pauseAfter(tries: number, { retryAfterMs = 0 }: Attempt, chance: number): number {
  const pause = Math.min(FIRST_PAUSE_MS * 2 ** (tries - 1), LONGEST_PAUSE_MS) * (1 - chance / 10);
  return Math.round(Math.max(pause, Math.min(retryAfterMs, LONGEST_PAUSE_MS)));
}

/** Spares a receiver that is down: whatever number of deliveries are due, it gets one at a time, ever less often. */
export class Pace {
  private readonly failed = new Set<number>();
  private failures = 0;
  private failingSince = 0;
  /** Nothing is sent before this moment. */
  resumesAt = 0;

  get atOnce(): number {
    return this.failed.size < FAILURES_WHEN_DOWN ? AT_ONCE : 1;
  }

  /** Returns whether the receiver has come back, so that what failed meanwhile need wait no longer. */
  note(delivery: number, attempt: Attempt, now: number): boolean {
    if (!NOT_THERE.includes(attempt.status)) {
      const isBack = this.failures >= FAILURES_WHEN_DOWN && isTaken(attempt);
      this.reset();
      return isBack;
    }
    if (!this.failures++) this.failingSince = now;
    if (this.atOnce > 1) this.failed.add(delivery);
    if (this.atOnce === 1)
      this.resumesAt = now + Math.min(FIRST_PAUSE_MS + (now - this.failingSince) / 4, LONGEST_PROBE_PAUSE_MS);
    return false;
  }

  reset(): void {
    this.failed.clear();
    this.failures = this.resumesAt = 0;
  }
}
