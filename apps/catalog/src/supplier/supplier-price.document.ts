import { supplierPricesTopic } from '@tallyhouse/contracts';
import { type DocumentType, eventOn } from '@tallyhouse/write-path';
import { SupplierPrice } from './supplier-price.entity';

type Terms = Omit<SupplierPrice, 'product' | 'supplier' | `${'created' | 'updated'}${'At' | 'By'}` | 'seq' | 'id'>;

function termsOf(price: SupplierPrice): Terms {
  const { rank, supplierSku, currency, priceBreaks, minimumQuantity, multiple, leadDays, removed } = price;
  return { rank, supplierSku, currency, priceBreaks, minimumQuantity, multiple, leadDays, removed };
}

export const supplierPrices: DocumentType<SupplierPrice> = {
  kind: 'supplierprice',
  typename: 'SupplierPrice',
  entity: SupplierPrice,
  pricesAreCosts: () => true,
  event: eventOn(supplierPricesTopic, (price: SupplierPrice, { products }) => ({
    sku: products.at(price.product).sku,
    supplierId: String(price.supplier),
    ...termsOf(price),
  })),
  toRecord: (price) => ({
    kind: 'supplierPrice',
    key: price.seq,
    product: price.product,
    supplier: price.supplier,
    ...termsOf(price),
  }),
};
