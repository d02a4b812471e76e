import { figure } from '@tallyhouse/graph';
import { LRUCache } from 'lru-cache';
import { Rejection } from './rejection';

const MINUTE_MS = 60_000;

/** Lets a key send a minute's requests at once, and earns them back evenly, so that a wait is short. */
export class RateLimit {
  /** Per key, the moment at which it will have earned back all that it has sent. */
  private readonly restedAt = new LRUCache<string, number>({ max: 10_000 });

  constructor(private readonly perMinute: number) {}

  /** Counts a request, or throws. One that is turned away is not counted. */
  admit(key: string, now = performance.now()): void {
    const restedAt = Math.max(now, this.restedAt.get(key) ?? now) + MINUTE_MS / this.perMinute;
    const earlyByMs = Math.round(restedAt - now - MINUTE_MS);
    if (earlyByMs > 0) {
      const retryAfterSeconds = Math.ceil(earlyByMs / 1000);
      throw new Rejection(
        429,
        'RATE_LIMITED',
        `This key is over the limit of ${figure(this.perMinute)} requests a minute. Send it again in ${retryAfterSeconds} s.`,
        { retryAfterSeconds },
      );
    }
    this.restedAt.set(key, restedAt);
  }
}
