import type { UseQueryResult } from '@tanstack/react-query';
import { type ResultOf, graphql, useRead, useRouteId } from '../kit';

const VARIANCE = graphql(`
  query Variance($id: String!) {
    it: variance(varianceUrl: $id) {
      varianceUrl
      title
      type
      status
      varianceDate
      note
      units
      totalChangeValue
      totalCountValue
      approveDate
      cancelDate
      sublocationFacility {
        facilityUrl
        name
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
            count
            countedAt
            reason
            unitCost
            totalChangeValue
          }
        }
      }
    }
  }
`);

export type Variance = NonNullable<ResultOf<typeof VARIANCE>['it']>;

export const useVariance = (): UseQueryResult<ResultOf<typeof VARIANCE>> => useRead(VARIANCE, { id: useRouteId() });

export const HOME = { label: 'Counts and changes', to: '/variances' };
export const TABS = [HOME, { label: 'Average cost changes', to: '/cost-changes', cost: true }];
