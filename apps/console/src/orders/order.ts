import type { UseQueryResult } from '@tanstack/react-query';
import { ADDRESS, PLACE_NAME, PRODUCT_NAME, type ResultOf, graphql, useRead, useRouteId } from '../kit';
import { KINDS, orderTypeOf } from './kinds';
import { MOVED } from './progress';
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
        closeDate
        allowBackorder
        subtotal
        total
        totalInCompanyCurrency
        currency
        exchangeRate
        followsRateTable
        terms
        shipTo {
          ...PostalAddress
        }
        adjustments {
          description
          amount
          allocateBy
          sku
          currency
          ownCurrency
          ownExchangeRate
          amountInCompanyCurrency
        }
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
          ...PlaceName
          location {
            ...PlaceName
          }
        }
        destination {
          ...PlaceName
        }
        recordCreatedUser {
          name
        }
        itemList {
          edges {
            node {
              product {
                ...ProductName
              }
              sublocation {
                ...PlaceName
              }
              supplierSku
              packing
              lotId
              expiryDate
              manufactureDate
              quantity
              unitPrice
              subtotal
              units
              ...Moved
            }
          }
        }
        shipmentList {
          ...RelatedShipment
          inTransit {
            units
            product {
              productId
            }
          }
          itemList {
            edges {
              node {
                units
                product {
                  ...ProductName
                }
              }
            }
          }
        }
      }
    }
  `,
  [ADDRESS, RELATED_SHIPMENT, MOVED, PRODUCT_NAME, PLACE_NAME],
);

export type Order = NonNullable<ResultOf<typeof ORDER>['it']>;

export const useOrder = (): UseQueryResult<ResultOf<typeof ORDER>> => useRead(ORDER, { id: useRouteId() });
export const titleOf = (order: Order): string => `${KINDS[orderTypeOf(order.type)].noun} ${order.orderId}`;
