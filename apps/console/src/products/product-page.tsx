import type { ReactNode } from 'react';
import { ChangeAverageCost } from '../costing/change-average';
import {
  ActiveSwitch,
  DocumentPage,
  FormButton,
  Found,
  LabeledValues,
  LinkButton,
  Only,
  Panel,
  type ResultOf,
  formatQuantity,
  graphql,
  useRead,
  useRouteId,
  useSession,
  withParams,
} from '../kit';
import { billPage } from '../builds/bill';
import { ChangeCostMethod } from '../costing/change-method';
import { OpenLayers } from '../costing/layers';
import { StockCard } from '../stock/history';
import { ProductChart, ProductLevels } from '../stock/product-stock';
import { StockItems } from '../stock/stock-items';
import { ProductPlanning } from '../planning/product-planning';
import { ProductFields } from './product-form';
import './product-page.css';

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
      mfgProductId
      notes
      packing
      tracking
      itemPrice
      standardCost
      costMethod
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
  const { productUrl, productId, status, standardCost, costMethod, ...editable } = product;
  const id = productUrl ?? '';
  // A cost that the user cannot see must not be cleared by their edit.
  const initial = { id, ...editable, _costMethod: costMethod, ...(useSession().seesCosts && { standardCost }) };
  return (
    <>
      {costMethod !== 'STANDARD' && <ChangeAverageCost product={id} />}
      <ChangeCostMethod product={id} method={costMethod} />
      <ActiveSwitch kind="product" id={id} status={status} />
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

function Details({ product }: { product: Product }): ReactNode {
  const links = (
    <>
      <LinkButton to={billPage(product.productId)} size="compact-sm" variant="default">
        Bill of materials
      </LinkButton>
      <LinkButton to={withParams('/labels', { product: product.productId })} size="compact-sm" variant="default">
        Labels
      </LinkButton>
    </>
  );
  return (
    <Panel title="Details" actions={links}>
      <LabeledValues
        of={product}
        listed
        values={[
          { label: 'SKU', field: 'productId' },
          { label: 'Category', field: 'category' },
          { label: 'Manufacturer', field: 'manufacturer' },
          { label: "Manufacturer's code", field: 'mfgProductId' },
          { label: 'List price', field: 'itemPrice', kind: 'unitMoney' },
          { label: 'Cost method', field: 'costMethod', kind: 'option' },
          { label: 'Standard cost', field: 'standardCost', kind: 'unitMoney', cost: true },
          { label: 'Usual packing', field: 'packing' },
          { label: 'Tracking', field: 'tracking', kind: 'option' },
          {
            label: 'Weight',
            render: (it) => it.weight !== null && `${formatQuantity(it.weight)} ${it.weightUnit}`,
          },
          { label: 'Volume in m³', field: 'cbm', kind: 'quantity' },
          { label: 'Net explosive quantity', field: 'neq', kind: 'quantity' },
          { label: 'Barcodes', field: 'barcodes' },
          ...(product.customFields ?? []).map(({ name, value }) => ({ label: name ?? '', render: () => value })),
          { label: 'Description', field: 'description', wide: true },
          { label: 'Notes for staff', field: 'notes', wide: true },
        ]}
      />
    </Panel>
  );
}

export function ProductPage(): ReactNode {
  return (
    <Found query={useRead(PRODUCT, { id: useRouteId() })}>
      {(product) => (
        <DocumentPage
          changesOf="product"
          title={product.productId ?? ''}
          about={product.title}
          status={product.status}
          back={{ label: 'Products', to: '/products' }}
          actions={<Actions product={product} />}
        >
          <ProductLevels id={product.productUrl ?? ''} />
          <div className="product-summary">
            <ProductChart id={product.productUrl ?? ''} />
            <Details product={product} />
          </div>
          <StockItems
            part="stock"
            label="Where it is"
            without={['Product']}
            where={{ product: product.productUrl }}
            empty="None is held, reserved or on order."
          />
          {product.costMethod === 'FIFO' && (
            <Only cost>
              <OpenLayers product={product.productUrl ?? ''} />
            </Only>
          )}
          <ProductPlanning product={product.productUrl ?? ''} />
          <StockCard product={product.productUrl ?? ''} />
        </DocumentPage>
      )}
    </Found>
  );
}
