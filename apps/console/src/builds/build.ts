import type { UseQueryResult } from '@tanstack/react-query';
import { type ResultOf, graphql, useRead, useRouteId } from '../kit';

const BUILD = graphql(`
  query Build($id: String!) {
    it: build(buildUrl: $id) {
      buildUrl
      title
      status
      validation
      description
      quantityToProduce
      quantityProduced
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
        productUrl
        productId
        title
        bom {
          bomUrl
        }
      }
      location {
        facilityUrl
        name
        location {
          facilityUrl
        }
      }
      sublocationToProduce {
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
            units
            cost
          }
        }
      }
      pickList {
        product {
          productUrl
          productId
          title
        }
        facility {
          name
        }
        lotId
        expiryDate
        packing
        units
      }
    }
  }
`);

export type Build = NonNullable<ResultOf<typeof BUILD>['it']>;

export const useBuild = (): UseQueryResult<ResultOf<typeof BUILD>> => useRead(BUILD, { id: useRouteId() });

export const BUILDS = { label: 'Builds', to: '/builds' };
export const BILLS = { label: 'Bills of materials', to: '/boms' };
export const TABS = [BUILDS, BILLS];
