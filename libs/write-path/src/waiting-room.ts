import { type Database, type Transaction, coalesced } from '@tallyhouse/database';
import { entryOf } from '@tallyhouse/domain';
import type { MutationResult, StepResult } from './results';

/** Requests that wait for a verdict, which may reach this replica or another. */
export class WaitingRoom {
  private readonly waiting = new Map<string, Set<(result: MutationResult) => void>>();
  private readonly channel: string;
  private readonly collect = coalesced(() => this.collectHandovers());

  constructor(
    private readonly database: Database,
    private readonly timeoutMs: number,
  ) {
    this.channel = database.scoped('verdicts');
    database.session.listen(this.channel, () => void this.collect().catch(() => undefined));
  }

  /** Call before the step's transaction commits, so that its verdict cannot slip past. */
  wait({ step, result: meanwhile }: StepResult): Promise<MutationResult> {
    return new Promise((resolve) => {
      const waiters = entryOf(this.waiting, step, () => new Set());
      const finish = (result: MutationResult): void => {
        clearTimeout(timer);
        waiters.delete(finish);
        if (!waiters.size) this.waiting.delete(step);
        resolve(result);
      };
      const timer = setTimeout(finish, this.timeoutMs, meanwhile).unref();
      waiters.add(finish);
    });
  }

  /** Wakes the requests here once `tx` commits, and leaves word for those that may be elsewhere. */
  announce(tx: Transaction, results: StepResult[], repeatable: (step: string) => boolean): void {
    const elsewhere = results.filter(({ step }) => !this.waiting.has(step) || repeatable(step));
    if (elsewhere.length) {
      tx.defer({ sql: `DELETE FROM handover WHERE at < now() - interval '1 minute'`, values: [] });
      tx.defer({
        sql: 'INSERT INTO handover (step, result) SELECT * FROM jsonb_to_recordset($1) AS sent (step uuid, result jsonb)',
        values: [JSON.stringify(elsewhere)],
      });
      tx.notify(this.channel);
    }
    tx.afterCommit(() => this.wake(results));
  }

  private wake(results: StepResult[]): void {
    for (const { step, result } of results) for (const finish of this.waiting.get(step) ?? []) finish(result);
  }

  private async collectHandovers(): Promise<void> {
    if (!this.waiting.size) return;
    this.wake(
      await this.database.query('SELECT step, result FROM handover WHERE step = ANY($1)', [[...this.waiting.keys()]]),
    );
  }
}
