import type { Session } from './session';

const RECOUNT_MS = 2000;

/**
 * Tells whether other replicas of this service are running. A lone one writes faster without locks by name. An
 * outdated answer costs only speed, since both kinds of turn are safe beside each other.
 */
export class Replicas {
  private count = 1;
  private countedAt = -Infinity;

  constructor(
    private readonly session: Session,
    private readonly lock: string,
  ) {
    session.holdShared(lock);
  }

  get areSeveral(): boolean {
    if (performance.now() - this.countedAt > RECOUNT_MS) {
      this.countedAt = performance.now();
      this.recount().catch(() => undefined);
    }
    return this.count > 1;
  }

  private async recount(): Promise<void> {
    const holders = await this.session.query(
      `SELECT FROM pg_locks WHERE locktype = 'advisory' AND objsubid = 1 AND objid = hashtext($1)::oid
         AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`,
      [this.lock],
    );
    this.count = holders.length;
  }
}
