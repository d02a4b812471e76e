import { Controller, Inject } from '@nestjs/common';
import {
  type CanceledReceipt,
  type SaleRecord,
  canceledReceiptsQuestion,
  shippedSalesQuestion,
} from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Answers } from '@tallyhouse/messaging';
import { CONSOLIDATION } from '../shipment/shipment.entity';

@Controller()
export class ReturnQuestionsController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(shippedSalesQuestion)
  shippedSales(wanted: { sale: string } | { order: string }): Promise<SaleRecord[]> {
    const [column, value] = 'sale' in wanted ? ['id', wanted.sale] : ['order_id', wanted.order];
    return this.database.query(
      `SELECT t.id, t.order_id AS "order", t.party AS customer, t.currency, t.lines, coalesce((
         SELECT jsonb_agg(line || jsonb_build_object('returnId', back.return_id))
         FROM shipment back, jsonb_array_elements(back.lines) line
         WHERE back.sale_shipment = t.id AND back.status = 'SHIPMENT_DELIVERED'
       ), '[]') AS returned
       FROM shipment t
       WHERE t.${column} = $1 AND t.type = 'SALES_SHIPMENT' AND t.status = 'SHIPMENT_SHIPPED' AND t.consolidation_status <> $2
       ORDER BY t.shipped_at, t.seq`,
      [value, CONSOLIDATION],
    );
  }

  @Answers(canceledReceiptsQuestion)
  canceledReceipts({ returns }: { returns: string[] }): Promise<CanceledReceipt[]> {
    return this.database.query(
      `SELECT return_id AS "returnId", id AS shipment, updated_by AS "user" FROM shipment
       WHERE return_id = ANY($1) AND status = 'SHIPMENT_CANCELLED'`,
      [returns],
    );
  }
}
