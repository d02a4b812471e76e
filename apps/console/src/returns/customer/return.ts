import type { UseQueryResult } from '@tanstack/react-query';
import { PLACE_NAME, PRODUCT_NAME, type ResultOf, graphql, nodesOf, useRead, useRouteId } from '../../kit';
import { RELATED_SHIPMENT } from '../../orders/related-shipments';

const RETURN = graphql(
  `
    query Return($id: String!) {
      it: return(returnUrl: $id) {
        returnUrl
        returnId(formatter: "none")
        status
        returnDate
        closeDate
        subtotal
        subtotalInCompanyCurrency
        currency
        exchangeRate
        followsRateTable
        totalUnits
        notes(formatter: "none")
        publicNotes(formatter: "none")
        customer {
          partyUrl
          name
        }
        location {
          ...PlaceName
          location {
            facilityUrl
          }
        }
        order {
          orderUrl
          orderId
        }
        saleShipment {
          shipmentUrl
          shipmentId(formatter: "none")
        }
        recordCreatedUser {
          name
        }
        attachments {
          id
          fileName
          size
          recordCreated
          recordCreatedUser {
            name
          }
        }
        itemList {
          edges {
            node {
              id
              product {
                ...ProductName
              }
              sublocation {
                ...PlaceName
              }
              packing
              lotId
              expiryDate
              manufactureDate
              quantity
              quantityReceived
              quantityOutstanding
              unitsPerCase
              reason
              disposition
              unitPrice
              subtotal
            }
          }
        }
        shipmentList {
          ...RelatedShipment
        }
      }
    }
  `,
  [RELATED_SHIPMENT, PRODUCT_NAME, PLACE_NAME],
);

export type Return = NonNullable<ResultOf<typeof RETURN>['it']>;
export type ReturnItem = NonNullable<Return['itemList']>['edges'][number]['node'];

export const useReturn = (): UseQueryResult<ResultOf<typeof RETURN>> => useRead(RETURN, { id: useRouteId() });
export const titleOf = ({ returnId }: Return): string => `Return ${returnId}`;
export const hasReceipts = ({ itemList }: Return): boolean => nodesOf(itemList).some((item) => item.quantityReceived);

export const HOME = { label: 'Customer returns', to: '/returns' };
export const TABS = [HOME, { label: 'What comes back', to: '/returns/summary' }];
