import { Controller, Inject } from '@nestjs/common';
import { LOST_STEP, type Verdict, withdrawCommandQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { present } from '@tallyhouse/domain';
import { Answers } from '@tallyhouse/messaging';

@Controller()
export class WithdrawalController {
  constructor(@Inject(Database) private readonly database: Database) {}

  /** The table holds one verdict for a step, so it is never both posted and withdrawn. */
  @Answers(withdrawCommandQuestion)
  async withdraw({ step }: { step: string }): Promise<Verdict> {
    const refusal: Verdict = { step, at: new Date().toISOString(), failure: LOST_STEP };
    const [kept] = await this.database.exclusively((tx) => {
      tx.defer({
        sql: 'INSERT INTO verdict (step, verdict) VALUES ($1, $2) ON CONFLICT DO NOTHING',
        values: [step, JSON.stringify(refusal)],
      });
      return tx.query<{ verdict: Verdict }>('SELECT verdict FROM verdict WHERE step = $1', [step]);
    });
    return present(kept, `the verdict of step ${step}`).verdict;
  }
}
