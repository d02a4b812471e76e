import type { ReactNode } from 'react';
import {
  DocumentPage,
  LinkButton,
  withParams,
  Facts,
  FormButton,
  Found,
  Panel,
  type ResultOf,
  StepButton,
  formatQuantity,
  graphql,
  useRead,
  useRouteId,
  useSession,
} from '../kit';
import { ChangeAverageCost } from '../stock/cost-change';
import { StockCard } from '../stock/history';
import { ProductChart, ProductLevels } from '../stock/product-stock';
import { StockItems } from '../stock/stock-items';
import { ProductFields } from './product-form';

const PRODUCT = graphql(`
  query Product($id: String!) {
    it: product(productUrl: $id) {
      productUrl
      productId
      status
      title
      description
      category
      manufacturer
      packing
      itemPrice
      standardCost
      weight
      weightUnit
      cbm
      neq
      barcodes
      customFields {
        name
        value
      }
    }
  }
`);

type Product = NonNullable<ResultOf<typeof PRODUCT>['it']>;

function Actions({ product }: { product: Product }): ReactNode {
  const { productUrl, productId, status, standardCost, ...editable } = product;
  const id = productUrl ?? '';
  const active = status === 'PRODUCT_ACTIVE';
  // A cost that the user cannot see must not be cleared by their edit.
  const initial = { id, ...editable, ...(useSession().seesCosts && { standardCost }) };
  return (
    <>
      <LinkButton to={withParams('/labels', { product: productId })} variant="default">
        Labels
      </LinkButton>
      <LinkButton to={`/boms/${encodeURIComponent(productId ?? '')}`} variant="default">
        Bill of materials
      </LinkButton>
      <ChangeAverageCost product={id} />
      <StepButton
        label={active ? 'Deactivate' : 'Reactivate'}
        mutation="productUpdate"
        input={{ id, status: active ? 'PRODUCT_INACTIVE' : 'PRODUCT_ACTIVE' }}
        done="Product saved"
      />
      <FormButton
        label="Edit"
        title={`Edit ${productId}`}
        wide
        mutation="productUpdate"
        update
        initial={initial}
        done="Product saved"
      >
        <ProductFields />
      </FormButton>
    </>
  );
}

export function ProductPage(): ReactNode {
  return (
    <Found query={useRead(PRODUCT, { id: useRouteId() })}>
      {(product) => (
        <DocumentPage
          title={product.productId ?? ''}
          about={product.title}
          status={product.status}
          back={{ label: 'Products', to: '/products' }}
          actions={<Actions product={product} />}
        >
          <ProductLevels id={product.productUrl ?? ''} />
          <ProductChart id={product.productUrl ?? ''} />
          <Panel title="Details">
            <Facts
              of={product}
              facts={[
                { label: 'SKU', field: 'productId' },
                { label: 'Category', field: 'category' },
                { label: 'Manufacturer', field: 'manufacturer' },
                { label: 'List price', field: 'itemPrice', kind: 'unitMoney' },
                { label: 'Standard cost', field: 'standardCost', kind: 'unitMoney', cost: true },
                { label: 'Usual packing', field: 'packing' },
                {
                  label: 'Weight',
                  render: (it) => it.weight !== null && `${formatQuantity(it.weight)} ${it.weightUnit}`,
                },
                { label: 'Volume in m³', field: 'cbm', kind: 'quantity' },
                { label: 'Net explosive quantity', field: 'neq', kind: 'quantity' },
                { label: 'Barcodes', field: 'barcodes' },
                ...(product.customFields ?? []).map(({ name, value }) => ({ label: name ?? '', render: () => value })),
                { label: 'Description', field: 'description' },
              ]}
            />
          </Panel>
          <StockItems
            part="stock"
            label="Where it is"
            oneProduct
            where={{ product: product.productUrl }}
            empty="None is held, reserved or on order."
          />
          <StockCard product={product.productUrl ?? ''} />
        </DocumentPage>
      )}
    </Found>
  );
}
