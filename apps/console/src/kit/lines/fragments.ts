import { graphql } from '../../api/graphql';

/** What `PRODUCT_COLUMN` shows, and `newLine` takes. */
export const PRODUCT_NAME = graphql(`
  fragment ProductName on Product {
    productUrl
    productId
    title
  }
`);

export const PLACE_NAME = graphql(`
  fragment PlaceName on Facility {
    facilityUrl
    name
  }
`);
