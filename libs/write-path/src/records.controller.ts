import { Controller, Inject } from '@nestjs/common';
import { type FieldChange, changesQuestion, oldestPendingQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import type { Instant } from '@tallyhouse/domain';
import { Answers } from '@tallyhouse/messaging';
import { CHANGE_COLUMNS } from './field-changes';

/** Tells other services what this one's write path has on record. */
@Controller()
export class RecordsController {
  constructor(@Inject(Database) private readonly database: Database) {}

  /** Only the writer adds changes, so their ids commit in order. */
  @Answers(changesQuestion)
  changes({ after, limit }: { after: number; limit: number }): Promise<(FieldChange & { id: number })[]> {
    return this.database.query(`SELECT ${CHANGE_COLUMNS} FROM field_change WHERE id > $1 ORDER BY id LIMIT $2`, [
      after,
      limit,
    ]);
  }

  @Answers(oldestPendingQuestion)
  async oldestPending(): Promise<Instant | null> {
    const [row] = await this.database.query<{ since: Instant | null }>('SELECT min(since) AS since FROM pending');
    return row?.since ?? null;
  }
}
