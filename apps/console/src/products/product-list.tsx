import type { ReactNode } from 'react';
import { List, Page, graphql, optionsOf } from '../kit';
import { NewProduct } from './product-form';

const ROW = graphql(`
  fragment ProductRow on Product {
    productUrl
    productId
    title
    category
    manufacturer
    itemPrice
    stockOnHand
    status
  }
`);

export function ProductList(): ReactNode {
  return (
    <Page title="Products" about="Everything that you stock, by SKU." actions={<NewProduct />}>
      <List
        label="Products"
        collection="product"
        row={ROW}
        sort="productId"
        empty="Add a product, or import your list from a spreadsheet."
        filters={[
          { name: 'category', label: 'Category', grouped: true },
          { name: 'costMethod', label: 'Cost method', options: optionsOf('Product.costMethod') },
          { name: 'manufacturer', label: 'Manufacturer', grouped: true },
          { name: 'status', label: 'Status', options: optionsOf('Product.status') },
        ]}
        columns={[
          { label: 'SKU', field: 'productId', link: 'productUrl', sort: true },
          { label: 'Title', field: 'title', sort: true, wide: true },
          { label: 'Category', field: 'category', sort: true, optional: true },
          { label: 'List price', field: 'itemPrice', kind: 'unitMoney', sort: true },
          { label: 'On hand', field: 'stockOnHand', kind: 'quantity' },
          { label: 'Status', field: 'status', kind: 'status', sort: true },
        ]}
      />
    </Page>
  );
}
