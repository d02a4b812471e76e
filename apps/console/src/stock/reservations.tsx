import type { ReactNode } from 'react';
import { List, PRODUCT_COLUMN, PRODUCT_NAME, Tag, formatQuantity, graphql } from '../kit';
import { StockPage } from './stock-page';

const ROW = graphql(
  `
    fragment ReservationRow on Stock {
      units
      stockReserved(reservationType: backOrdered)
      product {
        ...ProductName
      }
      order {
        orderUrl
        orderId
      }
      location {
        name
      }
    }
  `,
  [PRODUCT_NAME],
);

export function Reservations(): ReactNode {
  return (
    <StockPage>
      <List
        label="Reservations"
        collection="stock"
        row={ROW}
        where={{ type: 'STOCK_ITEM_RSVD' }}
        backwards
        empty="A committed order reserves its stock until it is packed."
        filters={[
          { name: 'product', label: 'Product', pick: 'product' },
          { name: 'location', label: 'Location', pick: 'location' },
          { name: 'backordered', label: 'Backordered' },
        ]}
        columns={[
          PRODUCT_COLUMN,
          { label: 'Order', field: 'order.orderId', link: 'order.orderUrl' },
          { label: 'Location', field: 'location.name' },
          { label: 'Reserved', field: 'units', kind: 'quantity' },
          {
            label: 'Backordered',
            field: 'stockReserved',
            corner: true,
            kind: 'quantity',
            render: ({ stockReserved: short }) =>
              short ? <Tag tone="warning">{formatQuantity(short)} short</Tag> : null,
          },
        ]}
      />
    </StockPage>
  );
}
