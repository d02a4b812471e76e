import { decimal } from '@tallyhouse/domain';
import { type Line, PLACE_NAME, PRODUCT_NAME, type ResultOf, graphql, newLine, nodesOf } from '../kit';
import { MOVED, filledUnits } from '../orders/progress';
import type { ShipmentType } from './kinds';

export const ORDER_TO_FILL = graphql(
  `
    fragment OrderToFill on Order {
      orderUrl
      orderId
      type
      status
      reference
      dueDate
      currency
      customer {
        name
      }
      supplier {
        name
      }
      origin {
        ...PlaceName
        location {
          ...PlaceName
        }
      }
      destination {
        ...PlaceName
      }
      itemList {
        edges {
          node {
            product {
              ...ProductName
            }
            units
            unitsPerCase
            packing
            lotId
            expiryDate
            unitPrice
            sublocation {
              facilityUrl
            }
            ...Moved
          }
        }
      }
    }
  `,
  [MOVED, PRODUCT_NAME, PLACE_NAME],
);

export const ORDER = graphql(
  `
    query OrderToFill($id: String!) {
      it: order(orderUrl: $id) {
        ...OrderToFill
      }
    }
  `,
  [ORDER_TO_FILL],
);

export type Order = ResultOf<typeof ORDER_TO_FILL>;

const FILLED_BY: Record<string, ShipmentType> = { PURCHASE_ORDER: 'PURCHASE_SHIPMENT', TRANSFER_ORDER: 'TRANSFER' };

export const typeFilling = (order: Order): ShipmentType => FILLED_BY[order.type ?? ''] ?? 'SALES_SHIPMENT';

/** What an order still waits for, as lines to scan up to. What has moved counts against a product's first lines. */
export function outstandingLines(order: Order): Line[] {
  const unplaced = new Map<string | null | undefined, string>();
  return nodesOf(order.itemList).flatMap((item) => {
    const { product, packing, lotId, expiryDate, unitPrice } = item;
    const left = unplaced.get(product?.productId) ?? filledUnits(order.type, item);
    const used = decimal.min(left, String(item.units));
    unplaced.set(product?.productId, decimal.subtract(left, used));
    const units = decimal.subtract(String(item.units), used);
    if (decimal.isZero(units)) return [];
    const cases = decimal.divide(units, String(item.unitsPerCase ?? 1));
    const amount = packing && cases.includes('.') ? { _expected: units } : { _expected: cases, packing, unitPrice };
    return [newLine(product, { ...amount, lotId, expiryDate, sublocation: item.sublocation?.facilityUrl })];
  });
}
