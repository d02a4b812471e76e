import type { OrderRecord } from '@tallyhouse/contracts';
import { Refusal, idOf, invalid, notFound } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { resolveOrder } from '@tallyhouse/lines';
import { type CurrentWrite, type StoredDocument, busy, peek } from '@tallyhouse/write-path';
import { boughtOn } from '../order/order-prices.store';
import type { BoughtLine } from '../order/pack-job.rules';
import { shipments } from './shipment.document';
import { CONSOLIDATION, type Shipment, type ShipmentType } from './shipment.entity';
import { cannot } from './shipment.kinds';

/** A shipment's type and order never change, so they can be read while other services may still be asked. */
export async function peekShipment(
  context: Context,
  reference: string,
): Promise<{ type: ShipmentType; order: OrderRecord | null }> {
  const { type, orderId } = await peek(context, shipments, reference, 'type', 'orderId');
  return { type, order: orderId ? await resolveOrder(context, orderId) : null };
}

/** The order lines that price a supplier return. A line that it gains meanwhile has just been given its price. */
export async function peekBought(context: Context, reference: string): Promise<BoughtLine[]> {
  return boughtOn(context, (await peek(context, shipments, reference, 'lines')).lines);
}

/** The chosen id; else the order's with the next free suffix; else the next number. */
export async function identify(
  write: CurrentWrite,
  chosen: string | null,
  order: string | null,
): Promise<StoredDocument> {
  if (chosen || !order) return write.createAs(shipments, chosen, 'shipmentId');
  const [row] = await write.glance<{ made: number }>(
    'SELECT count(*)::integer AS made FROM shipment WHERE order_id = $1 AND starts_with(id, $2)',
    [order, `${order}-`],
  );
  let suffix = (row?.made ?? 0) + 1;
  while (await write.exists(shipments, `${order}-${suffix}`)) suffix += 1;
  return write.createUnchecked(shipments, `${order}-${suffix}`);
}

/** The ledger holds the quantities and the date against the sale. */
export async function reversedSale(write: CurrentWrite, reference: string, customer: number | null): Promise<Shipment> {
  const sale = await write.find(shipments, reference);
  if (!sale && (await write.exists(shipments, idOf(shipments.kind, reference)))) throw busy('The sale', 'saleShipment');
  if (!sale) throw notFound('shipment', reference, 'saleShipment');
  if (sale.type !== 'SALES_SHIPMENT' || sale.consolidationStatus === CONSOLIDATION) {
    throw invalid(`Shipment ${sale.id} sold no stock. Name the sale that the goods left on.`, 'saleShipment');
  }
  if (sale.status !== 'SHIPMENT_SHIPPED')
    throw new Refusal('WRONG_STATUS', cannot(sale, 'returned').message, 'saleShipment');
  if (customer !== null && sale.party !== null && customer !== sale.party) {
    throw invalid(`Shipment ${sale.id} went to another customer.`, 'saleShipment');
  }
  return sale;
}
