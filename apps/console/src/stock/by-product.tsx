import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import {
  type Column,
  List,
  PRODUCT_COLUMN,
  PRODUCT_NAME,
  type ResultOf,
  formatQuantity,
  graphql,
  useParam,
} from '../kit';
import { unsellableOf } from './available';
import { StockPage } from './stock-page';

const ROW = graphql(
  `
    fragment ProductStockRow on ProductStock {
      product {
        ...ProductName
      }
      stockOnHand
      stockPacked
      stockInTransit
      stockReserved(reservationType: all)
      stockAvailable
      stockSellable
      stockOnOrder
      averageCost
      valuation
    }
  `,
  [PRODUCT_NAME],
);

type Columns = Column<ResultOf<typeof ROW>>[];

const PROMISES: Columns = [
  { label: 'Reserved', field: 'stockReserved', minor: true, kind: 'quantity' },
  {
    label: 'Expired or in quarantine',
    kind: 'quantity',
    render: (row) => !decimal.isZero(unsellableOf(row)) && formatQuantity(unsellableOf(row)),
    optional: true,
  },
  { label: 'Available', field: 'stockSellable', kind: 'quantity' },
  { label: 'On order', field: 'stockOnOrder', minor: true, kind: 'quantity' },
];

const VALUE: Columns = [{ label: 'Value', field: 'valuation', kind: 'money', cost: true, sort: true }];

/** Reservations keep no history, and a product's value is company-wide, so a day or a place hides those. */
export function StockByProduct(): ReactNode {
  const [asOf, place] = [useParam('asOf'), useParam('location')];
  return (
    <StockPage>
      <List
        label="Stock by product"
        collection="productStock"
        row={ROW}
        sort="productId"
        empty="Products show here with their stock."
        filters={[
          { name: 'category', label: 'Category', grouped: true },
          { name: 'location', label: 'Location or bin', pick: 'facility' },
          { name: 'asOf', label: 'As of', day: true },
        ]}
        columns={[
          { ...PRODUCT_COLUMN, sort: 'productId' },
          { label: 'On hand', field: 'stockOnHand', corner: true, kind: 'quantity', sort: true },
          ...(asOf ? [] : PROMISES),
          { label: 'Packed', field: 'stockPacked', minor: true, kind: 'quantity', sort: true },
          { label: 'In transit', field: 'stockInTransit', minor: true, kind: 'quantity', sort: true },
          { label: 'Average cost', field: 'averageCost', kind: 'unitMoney', cost: true },
          ...(place ? [] : VALUE),
        ]}
      />
    </StockPage>
  );
}
