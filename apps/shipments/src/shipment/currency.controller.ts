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
      `SELECT id FROM shipment WHERE status <> 'SHIPMENT_CANCELLED' AND (currency IS NOT NULL
         OR jsonb_path_exists(adjustments || miscellaneous_charges, '$[*].currency ? (@ != null)')) LIMIT 1`,
    );
    return row ? `shipment ${row.id}` : null;
  }
}
