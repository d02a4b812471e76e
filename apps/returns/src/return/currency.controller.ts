import { Controller, Inject } from '@nestjs/common';
import { foreignDocumentQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Answers } from '@tallyhouse/messaging';

@Controller()
export class CurrencyController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(foreignDocumentQuestion)
  async foreignDocument(): Promise<string | null> {
    const [row] = await this.database.query<{ id: string }>(
      `SELECT id FROM customer_return WHERE status <> 'RETURN_CANCELLED' AND currency IS NOT NULL LIMIT 1`,
    );
    return row ? `return ${row.id}` : null;
  }
}
