import type { ReactNode } from 'react';
import { LinkButton, List, Page, graphql, nodesOf, withParams } from '../kit';
import { billPage } from './bill';
import { BILLS, TABS } from './build';

const ROW = graphql(`
  fragment BillRow on Bom {
    recordLastUpdated
    product {
      productUrl
      productId
      title
      stockOnHand
    }
    itemList(first: 4) {
      totalCount
      edges {
        node {
          product {
            productId
          }
        }
      }
    }
  }
`);

export function BillList(): ReactNode {
  return (
    <Page
      title={BILLS.label}
      about="What one unit of a product is made from."
      tabs={TABS}
      actions={
        <LinkButton to="/boms/new" role="manager">
          New bill
        </LinkButton>
      }
    >
      <List
        label={BILLS.label}
        collection="bom"
        row={ROW}
        sort="-recordLastUpdated"
        empty="With a bill of materials, a build fills in its own components."
        filters={[{ name: 'component', label: 'Uses', pick: 'product' }]}
        columns={[
          {
            label: 'Product',
            field: 'product.productId',
            detail: 'product.title',
            link: ({ product }) => billPage(product?.productId),
          },
          {
            label: 'Components',
            wide: true,
            render: ({ itemList }) => {
              const skus = nodesOf(itemList).map(({ product }) => product?.productId);
              const more = (itemList?.totalCount ?? 0) - skus.length;
              return `${skus.join(', ')}${more ? ` and ${more} more` : ''}`;
            },
          },
          { label: 'Changed', field: 'recordLastUpdated', kind: 'date', sort: true },
          { label: 'On hand', field: 'product.stockOnHand', kind: 'quantity' },
        ]}
        rowActions={({ product }) => (
          <LinkButton
            to={withParams('/builds/new', { product: product?.productId })}
            role="operator"
            size="compact-sm"
            variant="light"
          >
            Build
          </LinkButton>
        )}
      />
    </Page>
  );
}
