import type { ResultOf } from 'gql.tada';
import { request } from '../../api/client';
import { graphql } from '../../api/graphql';
import { plainNumber } from '../form/number-text';

const PRODUCT = graphql(`
  fragment ScannedProduct on Product {
    productUrl
    productId
    title
    itemPrice
    standardCost
    tracking
  }
`);

const SCAN = graphql(
  `
    query Scan($code: String!, $location: String!, $located: Boolean!) {
      facility(facilityUrl: $location) @include(if: $located) {
        location {
          tracking
        }
      }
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
  /** What the product must name when it comes into the location. */
  tracking: string;
}

/** Splits `12*BOLT-M6` into its count and its code. */
export function readScan(text: string): { times: string; code: string } {
  const [, times = '1', code = ''] =
    /^\s*(?:(-?(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?)\s*\*)?\s*(.*?)\s*$/.exec(text) ?? [];
  return { times: plainNumber(times), code };
}

/** What a code is: a SKU or barcode, a short code, or a bin's name. Null if it is none of them. */
export async function lookUp(code: string, location = ''): Promise<Scanned | null> {
  const found = await request(SCAN, { code, location, located: !!location });
  const product = found.product ?? found.shortCode?.product ?? null;
  const bin = found.facilityViewConnection?.edges[0]?.node ?? null;
  if (!product && !bin) return null;
  return {
    product,
    packing: found.shortCode?.packing ?? null,
    lotId: found.shortCode?.lotId ?? null,
    bin,
    tracking: product?.tracking ?? found.facility?.location?.tracking ?? 'NONE',
  };
}
