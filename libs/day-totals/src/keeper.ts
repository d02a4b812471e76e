import { setTimeout as sleep } from 'node:timers/promises';
import { type Database, isOutage } from '@tallyhouse/database';
import type { Logger } from '@tallyhouse/telemetry';
import type { AnyDayTotals } from './day-totals';
import { daysToKeep, forgetChangedDays, keepDay } from './upkeep';

const ROUND_MS = 5000;
/** A day can also lack its totals because it has just ended, or because the database lost them in a crash. */
const LOOK_AGAIN_MS = 600_000;

/** Adds up each past day once it has stopped changing. Readers never wait for it: they add up what it has not. */
export class DayTotalsKeeper {
  private readonly stopper = new AbortController();
  private lookAt = 0;

  constructor(
    private readonly database: Database,
    private readonly all: readonly AnyDayTotals[],
    private readonly log: Logger,
  ) {}

  start(): void {
    void this.run();
  }

  stop(): Promise<void> {
    return Promise.resolve(this.stopper.abort());
  }

  private async run(): Promise<void> {
    const { signal } = this.stopper;
    while (!signal.aborted) {
      try {
        await sleep(ROUND_MS, null, { signal });
        await this.round(signal);
      } catch (error) {
        if (!signal.aborted && !isOutage(error))
          this.log.warn({ err: error }, 'day totals not kept, and will be tried again');
      }
    }
  }

  /** It works for no longer than it rests, which bounds what a long backlog takes from postings. */
  private async round(signal: AbortSignal): Promise<void> {
    const changing = new Set(await forgetChangedDays(this.database, this.all));
    if (changing.size) this.lookAt = 0;
    if (Date.now() < this.lookAt) return;
    const deadline = Date.now() + ROUND_MS;
    for (const totals of this.all)
      for (const day of await daysToKeep(this.database, totals)) {
        if (changing.has(day)) continue;
        await keepDay(this.database, totals, day);
        if (signal.aborted || Date.now() > deadline) return;
      }
    if (!changing.size) this.lookAt = Date.now() + LOOK_AGAIN_MS;
  }
}
