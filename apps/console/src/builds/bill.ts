import { type ResultOf, graphql } from '../kit';

export const BILL = graphql(`
  query Bill($id: String!) {
    it: product(productUrl: $id) {
      productUrl
      productId
      title
      bom {
        itemList {
          edges {
            node {
              packing
              lotId
              quantity
              units
              product {
                productUrl
                productId
                title
                averageCost
                stockSellable
              }
            }
          }
        }
      }
    }
  }
`);

/** A product with its bill, if it has one. */
export type Assembly = NonNullable<ResultOf<typeof BILL>['it']>;

export const billPage = (sku: string | null | undefined): string => `/boms/${encodeURIComponent(sku ?? '')}`;
