import type { ResultOf } from 'gql.tada';
import { request } from '../../api/client';
import { graphql } from '../../api/graphql';

const PRODUCT = graphql(`
  fragment ScannedProduct on Product {
    productUrl
    productId
    title
    itemPrice
    standardCost
  }
`);

const SCAN = graphql(
  `
    query Scan($code: String!) {
      product(productUrl: $code) {
        ...ScannedProduct
      }
      shortCode(shortCodeUrl: $code) {
        packing
        lotId
        product {
          ...ScannedProduct
        }
      }
      facilityViewConnection(first: 1, name: [$code], type: ["FACILITY_SUBLOCATION"]) {
        edges {
          node {
            facilityUrl
            name
          }
        }
      }
    }
  `,
  [PRODUCT],
);

export type ScannedProduct = ResultOf<typeof PRODUCT>;

export interface Bin {
  facilityUrl: string | null;
  name: string | null;
}

export interface Scanned {
  product: ScannedProduct | null;
  packing: string | null;
  lotId: string | null;
  bin: Bin | null;
}

/** What a code is: a SKU or barcode, a short code, or a bin's name. */
export async function lookUp(code: string): Promise<Scanned> {
  const { product, shortCode, facilityViewConnection } = await request(SCAN, { code });
  return {
    product: product ?? shortCode?.product ?? null,
    packing: shortCode?.packing ?? null,
    lotId: shortCode?.lotId ?? null,
    bin: facilityViewConnection?.edges[0]?.node ?? null,
  };
}
