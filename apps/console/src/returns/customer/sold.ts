import { decimal, groupBy } from '@tallyhouse/domain';
import { type Line, type ResultOf, amountOf, graphql, lineOf, nodesOf } from '../../kit';

const SOLD = graphql(`
  fragment Sold on Shipment {
    type
    status
    origin {
      location {
        facilityUrl
      }
    }
    itemList {
      edges {
        node {
          product {
            productId
            title
          }
          packing
          quantity
        }
      }
    }
    pickList {
      product {
        productId
        title
      }
      packing
      lotId
      quantity
    }
  }
`);

export const SALE = graphql(
  `
    query SaleToReturn($id: String!) {
      it: shipment(shipmentUrl: $id) {
        ...Sold
        shipmentUrl
        shipmentId(formatter: "none")
        party {
          name
        }
      }
    }
  `,
  [SOLD],
);

export const ORDER = graphql(
  `
    query OrderToReturn($id: String!) {
      it: order(orderUrl: $id) {
        orderUrl
        orderId
        customer {
          name
        }
        shipmentList {
          ...Sold
        }
      }
    }
  `,
  [SOLD],
);

export type Sold = ResultOf<typeof SOLD>;

/** What left, by lot where the ledger picked one, as lines to scan up to. */
export function soldLines(sales: Sold[]): Line[] {
  const sold = sales.flatMap(({ pickList, itemList }) =>
    pickList?.length ? pickList : nodesOf(itemList).map((item) => ({ ...item, lotId: null })),
  );
  const alike = groupBy(sold, (item) => JSON.stringify([item.product?.productId, item.packing, item.lotId]));
  return [...alike.values()].flatMap((items) =>
    items.slice(0, 1).map((item) =>
      lineOf(item, {
        _expected: decimal.sum(items.map(({ quantity }) => amountOf(quantity))),
        disposition: 'RESTOCK',
      }),
    ),
  );
}
