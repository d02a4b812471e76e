import type { ReactNode } from 'react';
import { ImportButton, List, PRODUCT_COLUMN, Page } from '../kit';
import { REORDER, TABS } from './planning';
import { AddSupplierPrice, SUPPLIER_PRICE, SupplierPriceActions, TERMS_COLUMNS } from './supplier-price';

export function SupplierPriceList(): ReactNode {
  const actions = (
    <>
      <ImportButton kind="supplier-prices" />
      <AddSupplierPrice />
    </>
  );
  return (
    <Page
      title={REORDER.label}
      about="Who sells each product, at what price, and how long they promise and take."
      tabs={TABS}
      actions={actions}
    >
      <List
        label="Supplier prices"
        collection="supplierPrice"
        row={SUPPLIER_PRICE}
        empty="A product with no supplier here is reordered from the supplier of its last purchase, at that price."
        filters={[
          { name: 'supplier', label: 'Supplier', pick: 'supplier' },
          { name: 'product', label: 'Product', pick: 'product' },
        ]}
        columns={[PRODUCT_COLUMN, ...TERMS_COLUMNS]}
        rowActions={(price) => <SupplierPriceActions price={price} />}
      />
    </Page>
  );
}
