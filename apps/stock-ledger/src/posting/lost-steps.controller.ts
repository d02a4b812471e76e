import { Controller, Inject } from '@nestjs/common';
import { LOST_STEP, type Verdict, closeLostCommandQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Answers } from '@tallyhouse/messaging';

@Controller()
export class LostStepsController {
  constructor(@Inject(Database) private readonly database: Database) {}

  /** The table holds one verdict for a step, so it is never both posted and refused. A parked step is not lost. */
  @Answers(closeLostCommandQuestion)
  async close({ step }: { step: string }): Promise<Verdict | null> {
    const refusal: Verdict = { step, at: new Date().toISOString(), failure: LOST_STEP };
    const [kept] = await this.database.exclusively((tx) => {
      tx.defer({
        sql: `INSERT INTO verdict (step, verdict) SELECT $1::uuid, $2::jsonb
          WHERE NOT EXISTS (SELECT FROM parked_command WHERE step = $1) ON CONFLICT DO NOTHING`,
        values: [step, JSON.stringify(refusal)],
      });
      return tx.query<{ verdict: Verdict }>('SELECT verdict FROM verdict WHERE step = $1', [step]);
    });
    return kept?.verdict ?? null;
  }
}
