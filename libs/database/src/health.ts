import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from './connection';
import { DISK_FULL, READ_ONLY, causeOf, isOutage } from './outage';
import type { TimeLimits } from './time-limits';

const NO_ANSWER = 'The database does not answer.';

export interface Probes {
  /** Rejects unless the server answers and takes writes. */
  heartbeat(): Promise<void>;
  /** Rejects unless the server can store something more. */
  claimRoom(): Promise<unknown>;
}

/** Whether a service can do its work on the database, going by what its connections have met. */
export class Health {
  /** Connections that are in a writer's transaction. */
  readonly writers = new Set<Connection>();
  private readonly refusedAt = new Map<string, number>();
  /** The present run of a writer's transactions that have all ended in an outage. */
  private failing: { since: number; last: number } | null = null;
  private checking: Promise<string | null> | null = null;

  constructor(
    private readonly limits: TimeLimits,
    private readonly probes: Probes,
  ) {}

  noteRefusal(code: string): void {
    if (code === DISK_FULL || code === READ_ONLY) this.refusedAt.set(code, performance.now());
  }

  /** Call when a writer's transaction ends, with its error if it has one. */
  noteTurn(error?: unknown): void {
    const now = performance.now();
    this.failing = isOutage(error) ? { since: this.failingSince(now), last: now } : null;
  }

  /** What is wrong, in words for an operator, or null. Callers share a check, so they cannot pile up on one that hangs. */
  problem(): Promise<string | null> {
    this.checking ??= this.check().finally(() => (this.checking = null));
    const late = sleep(this.limits.heartbeatMs, null, { ref: false }).then(() => this.diskProblem() ?? NO_ANSWER);
    return Promise.race([this.checking, late]);
  }

  private async check(): Promise<string | null> {
    // A service that is not ready gets no requests, so it has to find out for itself that there is room again.
    if (this.refusedAt.has(DISK_FULL) && !this.wasJustRefused(DISK_FULL))
      await this.probes.claimRoom().then(
        () => this.wasJustRefused(DISK_FULL) || this.refusedAt.delete(DISK_FULL),
        () => undefined,
      );
    const unfit = await this.probes.heartbeat().then(
      () => null,
      () => (this.wasJustRefused(READ_ONLY) ? causeOf(READ_ONLY) : NO_ANSWER),
    );
    return this.diskProblem() ?? unfit ?? this.writerProblem();
  }

  private diskProblem(): string | null {
    return this.refusedAt.has(DISK_FULL) ? causeOf(DISK_FULL) : null;
  }

  private writerProblem(): string | null {
    const now = performance.now();
    const since = Math.min(this.failingSince(now), ...[...this.writers].map(({ quietSince }) => quietSince));
    return now - since > this.limits.frozenMs
      ? `The writer has been stuck for ${Math.round((now - since) / 1000)} s.`
      : null;
  }

  private failingSince(now: number): number {
    return this.failing && now - this.failing.last < this.limits.frozenMs ? this.failing.since : now;
  }

  private wasJustRefused(code: string): boolean {
    return performance.now() - (this.refusedAt.get(code) ?? -Infinity) < this.limits.quietMs;
  }
}
