import { type OrderRecord, ordersOfLinesQuestion } from '@tallyhouse/contracts';
import { documentRef } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { fillPrices, takesPricesOf } from '@tallyhouse/lines';
import type { CurrentWrite } from '@tallyhouse/write-path';
import { shipments } from '../shipment/shipment.document';
import type { Shipment, ShipmentLine } from '../shipment/shipment.entity';
import { isDraft } from '../shipment/shipment.kinds';
import { fulfilmentsByOrder } from './fulfilment.store';
import { hasSeveralPrices, priceReceipt } from './order-prices.rules';
import type { BoughtLine } from './pack-job.rules';

type Stage = 'draft' | 'posting';

/** The lines, with what their order says for those that have no price. */
export async function withOrderPrices(
  write: CurrentWrite,
  shipment: Shipment,
  lines: ShipmentLine[],
  order: OrderRecord | null,
  stage: Stage,
): Promise<ShipmentLine[]> {
  if (!order || !takesPricesOf(order, `Order ${order.id}`, shipment.currency, lines)) return lines;
  if (shipment.type !== 'PURCHASE_SHIPMENT') return fillPrices(lines, order.lines);
  const before = hasSeveralPrices(order.lines) ? await linesBefore(write, shipment, order.id, stage) : [];
  return priceReceipt(lines, order.lines, before);
}

/** What the order's other shipments have received, or are about to. A draft also expects the older drafts to come first. */
async function linesBefore(
  write: CurrentWrite,
  { seq }: Shipment,
  order: string,
  stage: Stage,
): Promise<ShipmentLine[]> {
  const saved = (await fulfilmentsByOrder(write, [order])).get(order) ?? [];
  const underWay = await write.join(documentRef('order', order), shipments);
  const latest = new Map([...saved, ...underWay].map((other) => [other.seq, other]));
  return [...latest.values()]
    .filter(
      (other) => other.status === 'SHIPMENT_DELIVERED' || (stage === 'draft' && isDraft(other) && other.seq < seq),
    )
    .flatMap(({ lines }) => lines);
}

/** The lines of the purchase orders that these lines of pack jobs name. What a sales order charged was never paid. */
export async function boughtOn(
  { peers }: Context,
  returning: readonly Pick<ShipmentLine, 'orderLine'>[],
): Promise<BoughtLine[]> {
  const lines = returning.flatMap(({ orderLine }) => orderLine ?? []);
  const orders = lines.length ? await peers.ask('orders', ordersOfLinesQuestion, { lines }) : [];
  return orders
    .filter(({ type }) => type === 'PURCHASE_ORDER')
    .flatMap(({ id, lines, currency }) => lines.map((line) => ({ ...line, order: id, currency })));
}
