import { Controller, Inject } from '@nestjs/common';
import { LOST_STEP, type Verdict, closeLostDelegationQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { present } from '@tallyhouse/domain';
import { Answers } from '@tallyhouse/messaging';
import { type MutationResult, answerOf, failure } from './results';

@Controller()
export class LostStepsController {
  constructor(@Inject(Database) private readonly database: Database) {}

  /** The refusal takes the step's idempotency key, so the step gets it too if it should still come. */
  @Answers(closeLostDelegationQuestion)
  async close({ step }: { step: string }): Promise<Verdict | null> {
    const [kept] = await this.database.exclusively((tx) => {
      tx.defer({
        sql: `INSERT INTO request (key, hash, step, result) VALUES ($1, '', $2, $3) ON CONFLICT DO NOTHING`,
        values: [`step:${step}`, step, JSON.stringify(failure(LOST_STEP))],
      });
      return tx.query<{ result: MutationResult; at: string }>('SELECT result, at FROM request WHERE key = $1', [
        `step:${step}`,
      ]);
    });
    const { result, at } = present(kept, `the result of step ${step}`);
    return result.__typename === 'MutationPending' ? null : { step, at, ...answerOf(result) };
  }
}
