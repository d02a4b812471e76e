import { Controller, Inject } from '@nestjs/common';
import {
  type Revenue,
  type RevenueRequest,
  lastReceiptsQuestion,
  ordersUnderWayQuestion,
  revenueQuestion,
} from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { ONE_SNAPSHOT } from '@tallyhouse/day-totals';
import type { Instant } from '@tallyhouse/domain';
import { Answers } from '@tallyhouse/messaging';
import { revenueTotals } from './revenue.totals';

/** Tells the reports of other services what only shipments know. */
@Controller()
export class ReportsController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(revenueQuestion)
  revenue(request: RevenueRequest): Promise<Revenue[]> {
    return this.database.transaction((tx) => revenueTotals.totals(tx, request), ONE_SNAPSHOT);
  }

  @Answers(ordersUnderWayQuestion)
  async ordersUnderWay(): Promise<string[]> {
    const rows = await this.database.query<{ id: string }>(
      `SELECT DISTINCT order_id AS id FROM shipment
       WHERE order_id IS NOT NULL AND (status = 'SHIPMENT_PACKED' OR (type = 'TRANSFER' AND status = 'SHIPMENT_SHIPPED'))`,
    );
    return rows.map(({ id }) => id);
  }

  @Answers(lastReceiptsQuestion)
  lastReceipts({ orders }: { orders: string[] }): Promise<{ order: string; at: Instant }[]> {
    return this.database.query(
      `SELECT order_id AS "order", max(received_at) AS at FROM shipment
       WHERE order_id = ANY($1) AND type = 'PURCHASE_SHIPMENT' AND status = 'SHIPMENT_DELIVERED' GROUP BY 1`,
      [orders],
    );
  }
}
