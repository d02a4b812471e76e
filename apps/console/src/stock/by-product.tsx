import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { type Column, List, type ResultOf, formatQuantity, graphql, useParam } from '../kit';
import { unsellableOf } from './available';
import { StockPage } from './stock-page';

const ROW = graphql(`
  fragment ProductStockRow on Product {
    productUrl
    productId
    title
    category
    stockOnHand(asOf: $asOf, facilityUrlList: $facilityUrlList)
    stockPacked(asOf: $asOf, facilityUrlList: $facilityUrlList)
    stockInTransit(asOf: $asOf, facilityUrlList: $facilityUrlList)
    stockReserved(reservationType: all, facilityUrlList: $facilityUrlList)
    stockAvailable(facilityUrlList: $facilityUrlList)
    stockSellable(facilityUrlList: $facilityUrlList)
    stockOnOrder(facilityUrlList: $facilityUrlList)
    averageCost(asOf: $asOf)
    valuation(asOf: $asOf)
  }
`);

type Columns = Column<ResultOf<typeof ROW>>[];

export function StockByProduct(): ReactNode {
  const asOf = useParam('asOf') || undefined;
  const location = useParam('location');
  const facilityUrlList = location ? [location] : undefined;
  const spell = (args: object): string | undefined =>
    Object.entries(args)
      .filter(([, given]) => given)
      .map(([name, given]) => `${name}: ${JSON.stringify(given)}`)
      .join(', ') || undefined;
  const held = { kind: 'quantity', args: spell({ asOf, facilityUrlList }) } as const;
  const promised = { kind: 'quantity', args: spell({ facilityUrlList }) } as const;
  // Reservations keep no history, and a product's value is company-wide.
  const promises: Columns = [
    {
      label: 'Reserved',
      field: 'stockReserved',
      minor: true,
      kind: 'quantity',
      args: `reservationType: all ${promised.args ?? ''}`,
    },
    {
      label: 'Expired or in quarantine',
      kind: 'quantity',
      render: (row) => !decimal.isZero(unsellableOf(row)) && formatQuantity(unsellableOf(row)),
      optional: true,
    },
    { label: 'Available', field: 'stockSellable', ...promised },
    { label: 'On order', field: 'stockOnOrder', minor: true, ...promised },
  ];
  const value: Columns = [{ label: 'Value', field: 'valuation', kind: 'money', cost: true, args: spell({ asOf }) }];
  return (
    <StockPage>
      <List
        label="Stock by product"
        collection="product"
        row={ROW}
        variables={{ asOf: ['Date', asOf], facilityUrlList: ['[String]', facilityUrlList] }}
        sort="productId"
        empty="Products show here with their stock."
        filters={[
          { name: 'category', label: 'Category', grouped: true },
          { name: 'location', label: 'Location or bin', pick: 'facility', own: true },
          { name: 'asOf', label: 'As of', day: true, own: true },
        ]}
        columns={[
          { label: 'Product', field: 'productId', detail: 'title', link: 'productUrl', sort: true },
          { label: 'On hand', field: 'stockOnHand', corner: true, ...held },
          ...(asOf ? [] : promises),
          { label: 'Packed', field: 'stockPacked', minor: true, ...held },
          { label: 'In transit', field: 'stockInTransit', minor: true, ...held },
          { label: 'Average cost', field: 'averageCost', kind: 'unitMoney', cost: true, args: spell({ asOf }) },
          ...(location ? [] : value),
        ]}
      />
    </StockPage>
  );
}
