import { decimal, groupBy } from '@tallyhouse/domain';
import { type PRODUCT_NAME, type ResultOf, amountOf, graphql, nodesOf } from '../kit';
import type { Order } from './order';

/** How far one product of an order has come, in units. */
export interface Progress {
  product: ResultOf<typeof PRODUCT_NAME> | null;
  ordered: string;
  /** What no longer waits for a shipment. */
  filled: string;
  /** What the order is judged by: of a transfer what was received, and otherwise what was filled. */
  arrived: string;
  inTransit: string;
  /** Negative where less arrived than was ordered. */
  difference: string;
}

/** On an order's item: how far the whole order has come with its product. */
export const MOVED = graphql(`
  fragment Moved on OrderItem {
    productUnitsOrdered
    productUnitsPacked
    productUnitsShipped
    productUnitsReceived
  }
`);

type Moved = ResultOf<typeof MOVED>;

const POSTED = ['SHIPMENT_PACKED', 'SHIPMENT_SHIPPED', 'SHIPMENT_DELIVERED'];

/** The units of an item's product that the whole order no longer waits for. */
export const filledUnits = (type: string | null, item: Moved): string =>
  type === 'PURCHASE_ORDER'
    ? amountOf(item.productUnitsReceived)
    : decimal.add(amountOf(item.productUnitsPacked), amountOf(item.productUnitsShipped));

/** The units of an item's product that the whole order still waits for. */
export const outstandingUnits = (type: string | null, item: Moved): string =>
  decimal.max(decimal.subtract(amountOf(item.productUnitsOrdered), filledUnits(type, item)), '0');

/** The shipments that fill an order: not its returns, nor those that were canceled. */
export const fillingOf = <Shipment extends { type: string | null; status: string | null }>(order: {
  shipmentList: readonly (Shipment | null)[] | null;
}): Shipment[] =>
  (order.shipmentList ?? []).flatMap((each) =>
    each && !each.type?.endsWith('RETURN') && each.status !== 'SHIPMENT_CANCELLED' ? [each] : [],
  );

const skuOf = ({ product }: { product: { productId: string | null } | null }): unknown => product?.productId;
const unitsIn = (items: { units: number | null }[] = []): string =>
  decimal.sum(items.map(({ units }) => amountOf(units)));

/** By product, because a shipment need not keep to the order's lines, and may bring what was never ordered. */
export function progressOfOrder(order: Order): Progress[] {
  const posted = fillingOf(order).filter(({ status }) => POSTED.includes(status ?? ''));
  const moved = groupBy(
    posted.flatMap(({ itemList }) => nodesOf(itemList)),
    skuOf,
  );
  const travelling = groupBy(
    posted.flatMap(({ inTransit }) => inTransit ?? []),
    skuOf,
  );
  const items = new Map(nodesOf(order.itemList).map((item) => [skuOf(item), item]));
  return [...new Set([...items.keys(), ...moved.keys()])].map((sku) => {
    const item = items.get(sku);
    const ordered = amountOf(item?.productUnitsOrdered);
    const filled = item ? filledUnits(order.type, item) : unitsIn(moved.get(sku));
    const inTransit = unitsIn(travelling.get(sku));
    const arrived =
      item && order.type === 'TRANSFER_ORDER'
        ? amountOf(item.productUnitsReceived)
        : decimal.subtract(filled, inTransit);
    const product = (item ?? moved.get(sku)?.[0])?.product ?? null;
    return { product, ordered, filled, arrived, inTransit, difference: decimal.subtract(arrived, ordered) };
  });
}

export const openUnits = (rows: Progress[]): string =>
  decimal.sum(rows.map(({ ordered, filled }) => decimal.max(decimal.subtract(ordered, filled), '0')));
