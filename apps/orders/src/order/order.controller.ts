import { Controller, Inject } from '@nestjs/common';
import {
  type OrderRecord,
  foreignDocumentQuestion,
  ordersOfLinesQuestion,
  ordersQuestion,
} from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Answers } from '@tallyhouse/messaging';

const RECORDS =
  'SELECT id, type, status, order_date AS "orderDate", party, origin, destination, currency, ship_to AS "shipTo", lines FROM "order"';

@Controller()
export class OrderController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(ordersQuestion)
  byId({ ids }: { ids: string[] }): Promise<OrderRecord[]> {
    return this.database.query(`${RECORDS} WHERE id = ANY($1)`, [ids]);
  }

  @Answers(ordersOfLinesQuestion)
  byLine({ lines }: { lines: string[] }): Promise<OrderRecord[]> {
    return this.database.query(`${RECORDS} WHERE line_ids && $1::text[]`, [lines]);
  }

  @Answers(foreignDocumentQuestion)
  async foreignDocument(): Promise<string | null> {
    const [row] = await this.database.query<{ id: string }>(
      `SELECT id FROM "order" WHERE status <> 'ORDER_CANCELLED'
         AND (currency IS NOT NULL OR jsonb_path_exists(adjustments, '$[*].currency ? (@ != null)')) LIMIT 1`,
    );
    return row ? `order ${row.id}` : null;
  }
}
