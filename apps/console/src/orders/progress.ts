import { decimal } from '@tallyhouse/domain';
import { amountOf, nodesOf } from '../kit';
import type { Order } from './order';

/** How far one product of an order has come, in units. */
export interface Progress {
  product: { productUrl: string | null; productId: string | null; title: string | null } | null;
  ordered: string;
  filled: string;
  /** Negative where less was filled than ordered. */
  difference: string;
}

/** By product, because a shipment need not keep to the order's lines, and may bring what was never ordered. */
export function progressOfOrder(order: Order): Progress[] {
  const buying = order.type === 'PURCHASE_ORDER';
  const ordered = new Map(
    nodesOf(order.itemList).map((item) => {
      const moved = buying ? [item.productUnitsReceived] : [item.productUnitsPacked, item.productUnitsShipped];
      const row = {
        product: item.product,
        ordered: amountOf(item.productUnitsOrdered),
        filled: decimal.sum(moved.map(amountOf)),
      };
      return [item.product?.productId, row];
    }),
  );
  const rows = new Map(ordered);
  const moved = (order.shipmentList ?? []).filter(
    (shipment) =>
      /PACKED|SHIPPED|DELIVERED/.test(shipment?.status ?? '') &&
      shipment?.status !== 'SHIPMENT_UNPACKED' &&
      !shipment?.type?.endsWith('RETURN'),
  );
  for (const { product, units } of moved.flatMap((shipment) => nodesOf(shipment?.itemList))) {
    if (ordered.has(product?.productId)) continue;
    const filled = decimal.add(rows.get(product?.productId)?.filled ?? '0', amountOf(units));
    rows.set(product?.productId, { product, ordered: '0', filled });
  }
  return [...rows.values()].map((row) => ({ ...row, difference: decimal.subtract(row.filled, row.ordered) }));
}

export const openUnits = (rows: Progress[]): string =>
  decimal.negate(decimal.sum(rows.map(({ difference }) => decimal.min(difference, '0'))));
