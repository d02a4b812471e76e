import type { UseQueryResult } from '@tanstack/react-query';
import { type ResultOf, graphql, useRead, useRouteId } from '../kit';
import { KINDS, orderTypeOf } from './kinds';
import { RELATED_SHIPMENT } from './related-shipments';

const ORDER = graphql(
  `
    query Order($id: String!) {
      it: order(orderUrl: $id) {
        orderUrl
        orderId
        type
        status
        reference
        orderDate
        dueDate
        commitDate
        closeDate
        allowBackorder
        subtotal
        totalUnits
        publicNotes
        privateNotes
        customer {
          partyUrl
          name
        }
        supplier {
          partyUrl
          name
        }
        origin {
          facilityUrl
          name
        }
        destination {
          facilityUrl
          name
        }
        recordCreatedUser {
          name
        }
        itemList {
          edges {
            node {
              product {
                productUrl
                productId
                title
              }
              sublocation {
                facilityUrl
                name
              }
              packing
              lotId
              expiryDate
              manufactureDate
              quantity
              unitPrice
              subtotal
              productUnitsOrdered
              productUnitsPacked
              productUnitsShipped
              productUnitsReceived
            }
          }
        }
        shipmentList {
          ...RelatedShipment
          itemList {
            edges {
              node {
                units
                product {
                  productUrl
                  productId
                  title
                }
              }
            }
          }
        }
      }
    }
  `,
  [RELATED_SHIPMENT],
);

export type Order = NonNullable<ResultOf<typeof ORDER>['it']>;

export const useOrder = (): UseQueryResult<ResultOf<typeof ORDER>> => useRead(ORDER, { id: useRouteId() });
export const titleOf = (order: Order): string => `${KINDS[orderTypeOf(order.type)].noun} ${order.orderId}`;
