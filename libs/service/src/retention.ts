import { type Instant, daysBefore } from '@tallyhouse/domain';
import type { Logger } from '@tallyhouse/telemetry';
import type { Worker } from './definition';

const HOUR_MS = 3_600_000;
const RETRY_MS = 5000;

/** At the start and then every hour, has a service forget what is older than the operator wants kept. */
export class Retention implements Worker {
  private timer: NodeJS.Timeout | undefined;
  private isRunning = false;

  constructor(
    private readonly days: number,
    private readonly forget: (before: Instant) => Promise<void>,
    private readonly log: Logger,
  ) {}

  start(): void {
    this.isRunning = true;
    void this.run();
  }

  stop(): Promise<void> {
    this.isRunning = false;
    clearTimeout(this.timer);
    return Promise.resolve();
  }

  private async run(delay = RETRY_MS): Promise<void> {
    const isDone = await this.forget(daysBefore(new Date().toISOString(), this.days)).then(
      () => true,
      (error: unknown) =>
        void (this.isRunning && this.log.warn({ err: error }, 'old rows not removed, and will be tried again')),
    );
    if (!this.isRunning) return;
    this.timer = isDone
      ? setTimeout(() => void this.run(), HOUR_MS)
      : setTimeout(() => void this.run(Math.min(2 * delay, HOUR_MS)), delay);
  }
}
