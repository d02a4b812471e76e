import { Controller, Inject } from '@nestjs/common';
import {
  type OrderDates,
  type OrderProgress,
  arrivalsQuestion,
  orderDatesQuestion,
  orderProgressQuestion,
} from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import type { Instant } from '@tallyhouse/domain';
import { Answers } from '@tallyhouse/messaging';
import { fulfilmentsByOrder } from './fulfilment.store';
import { progressOf } from './progress.rules';

/** A transfer that has arrived in part has no `received_at` yet. A customer return fills no order. */
const DATES = `
  SELECT order_id AS "order", max(shipped_at) AS "shippedAt", max(greatest(received_at, CASE WHEN type = 'TRANSFER' THEN (
    SELECT max((receipt->>'date')::timestamptz) FROM jsonb_array_elements(receipts) receipt) END)) AS "receivedAt"
  FROM shipment WHERE status IN ('SHIPMENT_SHIPPED', 'SHIPMENT_DELIVERED') AND type NOT IN ('SALES_RETURN', 'PURCHASE_RETURN')`;

@Controller()
export class ProgressController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(orderProgressQuestion)
  async progress({ orders }: { orders: string[] }): Promise<OrderProgress[]> {
    const found = await fulfilmentsByOrder(this.database, orders);
    return [...found].flatMap(([order, all]) => progressOf(all).map((progress) => ({ order, ...progress })));
  }

  @Answers(orderDatesQuestion)
  dates({ orders }: { orders: string[] }): Promise<OrderDates[]> {
    return this.database.query(`${DATES} AND order_id = ANY($1) GROUP BY 1`, [orders]);
  }

  @Answers(arrivalsQuestion)
  async arrivals(): Promise<{ orders: string[]; dates: Instant[] }> {
    const rows = await this.database.query<{ order: string; receivedAt: Instant }>(
      `SELECT * FROM (${DATES} AND order_type IN ('PURCHASE_ORDER', 'TRANSFER_ORDER') GROUP BY 1) dated
       WHERE "receivedAt" IS NOT NULL`,
    );
    return { orders: rows.map(({ order }) => order), dates: rows.map(({ receivedAt }) => receivedAt) };
  }
}
