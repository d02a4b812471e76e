import type { UseQueryResult } from '@tanstack/react-query';
import { PLACE_NAME, PRODUCT_NAME, type ResultOf, graphql, useRead, useRouteId } from '../kit';

const VARIANCE = graphql(
  `
    query Variance($id: String!) {
      it: variance(varianceUrl: $id) {
        varianceUrl
        title
        type
        status
        varianceDate
        recordCreated
        note
        units
        totalChangeValue
        totalCountValue
        commitProblem
        approveDate
        cancelDate
        sublocationFacility {
          ...PlaceName
        }
        order {
          orderUrl
          orderId
        }
        recordCreatedUser {
          userLoginUrl
          name
        }
        approveTransactionUser {
          name
        }
        commitTransactionUser {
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
              packing
              lotId
              expiryDate
              manufactureDate
              quantity
              count
              countedAt
              scope
              bookUnits
              differenceUnits
              differenceValue
              reason
              unitCost
              totalChangeValue
            }
          }
        }
      }
    }
  `,
  [PRODUCT_NAME, PLACE_NAME],
);

export type Variance = NonNullable<ResultOf<typeof VARIANCE>['it']>;

export const useVariance = (): UseQueryResult<ResultOf<typeof VARIANCE>> => useRead(VARIANCE, { id: useRouteId() });

export const HOME = { label: 'Stock takes and changes', to: '/variances' };
export const TABS = [
  HOME,
  { label: 'Average cost changes', to: '/cost-changes', cost: true },
  { label: 'Cost method changes', to: '/method-changes', cost: true },
];
