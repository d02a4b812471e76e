import type { UseQueryResult } from '@tanstack/react-query';
import { PLACE_NAME, PRODUCT_NAME, type ResultOf, graphql, useRead, useRouteId } from '../kit';
import { TAKEN } from '../shipments/taken';

const BUILD = graphql(
  `
    query Build($id: String!) {
      it: build(buildUrl: $id) {
        buildUrl
        title
        status
        validation
        description
        quantityToProduce
        quantityProduced
        quantityRemaining
        disassemble
        serialNumbers
        lotIdToProduce
        packingToProduce
        expiryDate
        startDateEstimated
        startDateActual
        completeDateEstimated
        completeDateActual
        cancelDate
        componentCost
        laborCost
        overheadCost
        totalCogm
        totalCogmPerUnit
        productToProduce {
          ...ProductName
          bom {
            bomUrl
          }
        }
        location {
          ...PlaceName
          location {
            facilityUrl
          }
        }
        sublocationToProduce {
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
              packing
              lotId
              expiryDate
              manufactureDate
              quantity
              units
              cost
            }
          }
        }
        byProductList {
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
          units
          costShare
          unitsProduced
          cost
        }
        partList {
          date
          quantity
          lotId
          serialNumbers
          user {
            name
          }
        }
        pickList {
          ...Taken
        }
      }
    }
  `,
  [TAKEN, PRODUCT_NAME, PLACE_NAME],
);

export type Build = NonNullable<ResultOf<typeof BUILD>['it']>;

export const useBuild = (): UseQueryResult<ResultOf<typeof BUILD>> => useRead(BUILD, { id: useRouteId() });

export const BUILDS = { label: 'Builds', to: '/builds' };
export const BILLS = { label: 'Bills of materials', to: '/boms' };
export const TABS = [BUILDS, BILLS];
